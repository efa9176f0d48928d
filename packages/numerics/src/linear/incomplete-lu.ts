import { flushed, isPivot } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** A pivot below this share of its row's largest entry is raised to it. */
const SMALLEST_PIVOT = 1e-8;

/** ILU(0): elimination that drops all fill. The pattern must hold the whole diagonal. */
export class IncompleteLU {
  private readonly factors: Float64Array;
  private readonly diagonal: Int32Array;
  /** While a row is eliminated: where it holds each column, or −1. */
  private readonly entryOf: Int32Array;

  constructor(private readonly matrix: SparseMatrix) {
    const { size, rowStarts, columns } = matrix;
    this.factors = new Float64Array(columns.length);
    this.entryOf = new Int32Array(size).fill(-1);
    this.diagonal = this.entryOf.map((_, row) => columns.indexOf(row, rowStarts[row]));
  }

  factor(): boolean {
    const { factors, diagonal, entryOf } = this;
    const { size, rowStarts, columns, values } = this.matrix;
    factors.set(values);
    for (let row = 0; row < size; row++) {
      const end = rowStarts[row + 1];
      let largest = 0;
      for (let e = rowStarts[row]; e < end; e++) {
        entryOf[columns[e]] = e;
        largest = Math.max(largest, Math.abs(values[e]));
      }
      for (let e = rowStarts[row]; e < diagonal[row]; e++) {
        const above = columns[e];
        const multiplier = (factors[e] *= factors[diagonal[above]]);
        for (let f = diagonal[above] + 1; f < rowStarts[above + 1]; f++) {
          const target = entryOf[columns[f]];
          if (target >= 0) factors[target] -= multiplier * factors[f];
        }
      }
      for (let e = rowStarts[row]; e < end; e++) entryOf[columns[e]] = -1;

      const floor = SMALLEST_PIVOT * largest;
      const pivot = Math.abs(factors[diagonal[row]]) >= floor ? factors[diagonal[row]] : floor;
      if (!isPivot(pivot)) return false;
      factors[diagonal[row]] = 1 / pivot;
    }
    return true;
  }

  /** `x` may be `b`. */
  solve(b: Float64Array, x: Float64Array): void {
    const { factors, diagonal } = this;
    const { size, rowStarts, columns } = this.matrix;
    for (let row = 0; row < size; row++) {
      const middle = diagonal[row];
      let sum = b[row];
      for (let e = rowStarts[row]; e < middle; e++) sum -= factors[e] * x[columns[e]];
      x[row] = flushed(sum);
    }
    for (let row = size - 1; row >= 0; row--) {
      const middle = diagonal[row];
      let sum = x[row];
      for (let e = rowStarts[row + 1] - 1; e > middle; e--) sum -= factors[e] * x[columns[e]];
      x[row] = flushed(sum * factors[middle]);
    }
  }
}
