import type { SparseMatrix } from './sparse-matrix.js';

/** I − γA as a matrix of its own, whose pattern holds the whole diagonal even if A's does not. */
export class ShiftedMatrix implements SparseMatrix {
  readonly size: number;
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  private readonly diagonal: Int32Array;
  private readonly targets: Int32Array;

  constructor(private readonly source: SparseMatrix) {
    const { size, rowStarts, columns } = source;
    const merged = new Int32Array(columns.length + size);
    this.size = size;
    this.rowStarts = new Int32Array(size + 1);
    this.diagonal = new Int32Array(size);
    this.targets = new Int32Array(columns.length);
    let count = 0;
    for (let row = 0; row < size; row++) {
      let e = rowStarts[row];
      for (; e < rowStarts[row + 1] && columns[e] < row; e++) {
        this.targets[e] = count;
        merged[count++] = columns[e];
      }
      this.diagonal[row] = count;
      merged[count++] = row;
      for (; e < rowStarts[row + 1]; e++) {
        if (columns[e] !== merged[count - 1]) merged[count++] = columns[e];
        this.targets[e] = count - 1;
      }
      this.rowStarts[row + 1] = count;
    }
    this.columns = merged.subarray(0, count);
    this.values = new Float64Array(count);
  }

  load(gamma: number): void {
    const { values, diagonal, targets, source } = this;
    values.fill(0);
    for (let row = 0; row < diagonal.length; row++) values[diagonal[row]] = 1;
    for (let e = 0; e < targets.length; e++) values[targets[e]] -= gamma * source.values[e];
  }
}
