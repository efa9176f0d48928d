import { flushed, isPivot } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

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

  /**
   * Fourth derivatives turn pivots negative, and the factors unstable. Then the size of the dropped
   * fill is added to the diagonal instead (Ajiz and Jennings 1984).
   */
  factor(): boolean {
    return this.eliminate(false) || this.eliminate(true);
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

  private eliminate(compensate: boolean): boolean {
    const { factors, diagonal } = this;
    const { size, values } = this.matrix;
    factors.set(values);
    for (let row = 0; row < size; row++) {
      const dropped = this.eliminateRow(row);
      let pivot = factors[diagonal[row]];
      if (compensate) pivot += pivot < 0 ? -dropped : dropped;
      else if (pivot * values[diagonal[row]] <= 0) return false;
      if (pivot === 0) pivot = 1;
      if (!isPivot(pivot) || !Number.isFinite(dropped)) return false;
      factors[diagonal[row]] = 1 / pivot;
    }
    return true;
  }

  /** Returns the sum of the sizes of the fill that it dropped. */
  private eliminateRow(row: number): number {
    const { factors, diagonal, entryOf } = this;
    const { rowStarts, columns } = this.matrix;
    const end = rowStarts[row + 1];
    let dropped = 0;
    for (let e = rowStarts[row]; e < end; e++) entryOf[columns[e]] = e;
    for (let e = rowStarts[row]; e < diagonal[row]; e++) {
      const above = columns[e];
      const multiplier = (factors[e] *= factors[diagonal[above]]);
      for (let f = diagonal[above] + 1; f < rowStarts[above + 1]; f++) {
        const target = entryOf[columns[f]];
        if (target >= 0) factors[target] -= multiplier * factors[f];
        else dropped += Math.abs(multiplier * factors[f]);
      }
    }
    for (let e = rowStarts[row]; e < end; e++) entryOf[columns[e]] = -1;
    return dropped;
  }
}
