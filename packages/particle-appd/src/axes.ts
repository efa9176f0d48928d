import type { Mixture } from './mixture.js';

const MOST_SWEEPS = 12;
/** Columns count as orthogonal once the square of their cosine is below this. */
const ORTHOGONAL = 1e-12;

/**
 * Writes the columns of the Cholesky factor of a particle's covariance among these fields, one after
 * the other. A direction without variance gets a column of zeros.
 */
export function factorInto(
  columns: Float64Array,
  mixture: Mixture,
  particle: number,
  fields: readonly number[],
): void {
  const n = fields.length;
  for (let k = 0; k < n; k++) {
    const least = 1e-14 * mixture.covarianceOf(particle, fields[k], fields[k]);
    for (let i = 0; i < k; i++) columns[k * n + i] = 0;
    let inverse = 0;
    for (let i = k; i < n; i++) {
      let left = mixture.covarianceOf(particle, fields[i], fields[k]);
      for (let j = 0; j < k; j++) left -= columns[j * n + i] * columns[j * n + k];
      if (i === k && left > least) inverse = 1 / Math.sqrt(left);
      columns[k * n + i] = left * inverse;
    }
  }
}

/** Rotates two columns until they are orthogonal, unless they are. This leaves M·Mᵀ as it is. */
function rotate(columns: Float64Array, first: number, second: number, n: number): boolean {
  let aa = 0;
  let bb = 0;
  let ab = 0;
  for (let i = 0; i < n; i++) {
    aa += columns[first + i] * columns[first + i];
    bb += columns[second + i] * columns[second + i];
    ab += columns[first + i] * columns[second + i];
  }
  if (!(ab * ab > ORTHOGONAL * aa * bb)) return false;
  const cotangent = (bb - aa) / (2 * ab);
  const tangent =
    (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  for (let i = 0; i < n; i++) {
    const a = columns[first + i];
    const b = columns[second + i];
    columns[first + i] = cosine * (a - tangent * b);
    columns[second + i] = cosine * (b + tangent * a);
  }
  return true;
}

/** The principal axes of particles, by one-sided Jacobi rotations of their factors. */
export class PrincipalAxes {
  private readonly columns: Float64Array;
  private readonly fields: number[];

  constructor(private readonly scales: ArrayLike<number>) {
    this.columns = new Float64Array(scales.length ** 2);
    this.fields = Array.from(scales, (_, field) => field);
  }

  /** Orthogonal columns M, in units of the scales, with M·Mᵀ = S. The next call overwrites them. */
  of(mixture: Mixture, particle: number): Float64Array {
    const { columns, scales } = this;
    const n = scales.length;
    factorInto(columns, mixture, particle, this.fields);
    for (let k = 0; k < n; k++) for (let i = k; i < n; i++) columns[k * n + i] /= scales[i];
    for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (let a = 0; a < n; a++) {
        for (let b = a + 1; b < n; b++) turned = rotate(columns, a * n, b * n, n) || turned;
      }
    }
    return columns;
  }

  /** Of the covariance in scales, the greatest first. */
  singularValuesOf(mixture: Mixture, particle: number): number[] {
    const n = this.scales.length;
    const columns = this.of(mixture, particle);
    const values = this.fields.map((k) => Math.hypot(...columns.subarray(k * n, (k + 1) * n)) ** 2);
    return values.sort((a, b) => b - a);
  }
}
