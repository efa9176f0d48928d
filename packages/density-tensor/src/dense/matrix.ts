/** Entry (i, j) stands at i·columns + j. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

export function matrixOf(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): Matrix {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) matrix.values[i * columns + j] = entry(i, j);
  }
  return matrix;
}

export const at = (a: Matrix, i: number, j: number): number => a.values[i * a.columns + j];

/** A view, not a copy. */
export const rowOf = (a: Matrix, i: number): Float64Array =>
  a.values.subarray(i * a.columns, (i + 1) * a.columns);

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  return matrixOf(rows.length, rows[0].length, (i, j) => rows[i][j]);
}

export const rowsOf = (a: Matrix): Float64Array[] =>
  Array.from({ length: a.rows }, (_, i) => rowOf(a, i));

export const copyOf = (a: Matrix): Matrix => ({ ...a, values: a.values.slice() });

export const identity = (order: number): Matrix =>
  matrixOf(order, order, (i, j) => (i === j ? 1 : 0));

export const diagonal = (entries: ArrayLike<number>): Matrix =>
  matrixOf(entries.length, entries.length, (i, j) => (i === j ? entries[i] : 0));

export function transpose({ rows, columns, values }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.values[j * rows + i] = values[i * columns + j];
  }
  return result;
}

export function trace(a: Matrix): number {
  let sum = 0;
  for (let i = 0; i < a.rows; i++) sum += at(a, i, i);
  return sum;
}

/** y += scale·x */
export function addScaled(y: Float64Array, scale: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += scale * x[i];
}

/** y *= x, entry by entry. */
export function multiplyEntries(y: Float64Array, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] *= x[i];
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * out += A·Bᵀ, in tiles of 2 × 4 sums that stay in registers. A tile that overhangs the edge
 * repeats the last row, and its surplus is not stored.
 */
export function addRowProducts(out: Matrix, a: Matrix, b: Matrix): Matrix {
  const length = a.columns;
  const x = a.values;
  const y = b.values;
  const sums = out.values;
  const width = b.rows;
  for (let i = 0; i < a.rows; i += 2) {
    const x0 = i * length;
    const x1 = Math.min(i + 1, a.rows - 1) * length;
    for (let j = 0; j < width; j += 4) {
      const y0 = j * length;
      const y1 = Math.min(j + 1, width - 1) * length;
      const y2 = Math.min(j + 2, width - 1) * length;
      const y3 = Math.min(j + 3, width - 1) * length;
      // prettier-ignore
      let s00 = 0, s01 = 0, s02 = 0, s03 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0;
      for (let k = 0; k < length; k++) {
        // prettier-ignore
        const u0 = x[x0 + k], u1 = x[x1 + k], v0 = y[y0 + k], v1 = y[y1 + k], v2 = y[y2 + k], v3 = y[y3 + k];
        s00 += u0 * v0;
        s01 += u0 * v1;
        s02 += u0 * v2;
        s03 += u0 * v3;
        s10 += u1 * v0;
        s11 += u1 * v1;
        s12 += u1 * v2;
        s13 += u1 * v3;
      }
      const upper = i * width + j;
      sums[upper] += s00;
      if (j + 1 < width) sums[upper + 1] += s01;
      if (j + 2 < width) sums[upper + 2] += s02;
      if (j + 3 < width) sums[upper + 3] += s03;
      if (i + 1 === a.rows) continue;
      const lower = upper + width;
      sums[lower] += s10;
      if (j + 1 < width) sums[lower + 1] += s11;
      if (j + 2 < width) sums[lower + 2] += s12;
      if (j + 3 < width) sums[lower + 3] += s13;
    }
  }
  return out;
}

/** A·Bᵀ: the inner product of each row of A with each row of B. */
export const rowProducts = (a: Matrix, b: Matrix): Matrix =>
  addRowProducts(zeros(a.rows, b.rows), a, b);

export const product = (a: Matrix, b: Matrix): Matrix => rowProducts(a, transpose(b));

/** A·x */
export const applied = (a: Matrix, x: Float64Array): Float64Array =>
  rowProducts({ rows: 1, columns: x.length, values: x }, a).values;
