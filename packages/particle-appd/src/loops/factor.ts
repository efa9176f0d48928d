import type { Dynamics } from '../dynamics.js';
import { TINY } from '../formulas/gaussian.js';
import { CENTRE, packed } from '../mixture.js';

/** The factor that `factorOf` gives as formulas. */
export class Factor {
  /** The columns of M, one after the other. */
  readonly columns: Float64Array;
  /** The covariance that is still to be eliminated: a lower triangle, in the order of the pivots. */
  private readonly left: Float64Array;
  private readonly column: Float64Array;

  constructor(private readonly dynamics: Pick<Dynamics, 'dimension' | 'order' | 'scales'>) {
    const d = dynamics.dimension;
    this.columns = new Float64Array(d * d);
    this.left = new Float64Array(d * d);
    this.column = new Float64Array(d);
  }

  /** The next call overwrites the result. */
  of(record: Float64Array): Float64Array {
    const { columns, left, column } = this;
    const { dimension: d, order } = this.dynamics;
    for (let i = 0; i < d; i++) {
      for (let j = 0; j <= i; j++)
        left[i * d + j] = record[CENTRE + d + packed(order[i], order[j])];
    }
    columns.fill(0);
    for (let k = 0; k < d; k++) {
      const diagonal = Math.sqrt(this.pivot(k));
      columns[k * d + order[k]] = diagonal;
      for (let i = k + 1; i < d; i++) {
        const entry = left[i * d + k] / (diagonal + TINY);
        column[i] = columns[k * d + order[i]] = entry;
        for (let j = k + 1; j <= i; j++) left[i * d + j] -= entry * column[j];
      }
    }
    return columns;
  }

  /** The variance that is left at a stage, raised where a covariance is too large for it. */
  private pivot(k: number): number {
    const { left } = this;
    const { dimension: d, order, scales } = this.dynamics;
    let pivot = Math.max(0, left[k * d + k]);
    for (let i = k + 1; i < d; i++) {
      const covariance = left[i * d + k];
      const balanced = (Math.abs(covariance) * scales[order[i]]) / scales[order[k]];
      pivot = Math.max(pivot, covariance ** 2 / (Math.max(left[i * d + i], balanced) + TINY));
    }
    return pivot;
  }
}
