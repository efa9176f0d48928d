import { flushed, isPivot, type ShiftedSolver } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** A row is exchanged only for a pivot this many times larger, which keeps the band narrow. */
const EXCHANGE_RATIO = 4;
/** Fill that has decayed this far below its pivot is dropped, before its products underflow. */
const NEGLIGIBLE = 1e-100;

/** LU with row exchanges, within the band that the entries have when moved to `places`. */
export class BandedSolver implements ShiftedSolver {
  private readonly halfWidth: number;
  /** Entry (i, j) stands at i·pitch + j + halfWidth. Exchanges can double the upper band. */
  private readonly band: Float64Array;
  private readonly pitch: number;
  /** For each column, its multipliers from the row below the diagonal on. */
  private readonly multipliers: Float64Array;
  private readonly targets: Int32Array;
  /** The outline of the pattern: where each column and each row ends. */
  private readonly lastRows: Int32Array;
  private readonly patternEnds: Int32Array;
  private readonly rowEnds: Int32Array;
  private readonly exchanges: Int32Array;
  private readonly work: Float64Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly places: Int32Array,
  ) {
    const { size, rowStarts, columns } = matrix;
    const lastRows = Int32Array.from(places.keys());
    const patternEnds = lastRows.slice();
    let halfWidth = 1;
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        const [i, j] = [places[row], places[columns[e]]];
        lastRows[j] = Math.max(lastRows[j], i);
        patternEnds[i] = Math.max(patternEnds[i], j);
        halfWidth = Math.max(halfWidth, Math.abs(i - j));
      }
    }
    for (let j = 1; j < size; j++) lastRows[j] = Math.max(lastRows[j], lastRows[j - 1]);

    this.halfWidth = halfWidth;
    this.pitch = 3 * halfWidth;
    this.lastRows = lastRows;
    this.patternEnds = patternEnds;
    this.band = new Float64Array(size * (this.pitch + 1));
    this.multipliers = new Float64Array(size * halfWidth);
    this.rowEnds = new Int32Array(size);
    this.exchanges = new Int32Array(size);
    this.work = new Float64Array(size);
    this.targets = new Int32Array(columns.length);
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        this.targets[e] = this.rowAt(places[row]) + places[columns[e]];
      }
    }
  }

  factor(gamma: number): boolean {
    const { band, targets } = this;
    const { size, values } = this.matrix;
    band.fill(0);
    for (let i = 0; i < size; i++) band[this.rowAt(i) + i] = 1;
    for (let e = 0; e < targets.length; e++) band[targets[e]] -= gamma * values[e];
    this.rowEnds.set(this.patternEnds);
    for (let k = 0; k < size; k++) {
      this.choosePivot(k);
      if (!isPivot(band[this.rowAt(k) + k])) return false;
      this.eliminate(k);
    }
    return true;
  }

  solve(b: Float64Array, x: Float64Array): boolean {
    const { places, band, multipliers, lastRows, rowEnds, exchanges, work, halfWidth } = this;
    const { size } = this.matrix;
    for (let i = 0; i < size; i++) work[places[i]] = b[i];
    for (let k = 0; k < size; k++) {
      const value = flushed(work[exchanges[k]]);
      work[exchanges[k]] = work[k];
      work[k] = value;
      const last = lastRows[k];
      for (let i = k + 1, e = k * halfWidth; i <= last; i++) work[i] -= multipliers[e++] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = this.rowAt(k);
      let sum = work[k];
      for (let j = rowEnds[k]; j > k; j--) sum -= band[row + j] * work[j];
      work[k] = flushed(sum * band[row + k]);
    }
    for (let i = 0; i < size; i++) x[i] = work[places[i]];
    return true;
  }

  private rowAt(i: number): number {
    return i * this.pitch + this.halfWidth;
  }

  private choosePivot(k: number): void {
    const { band, rowEnds } = this;
    const top = this.rowAt(k);
    let best = k;
    let largest = EXCHANGE_RATIO * Math.abs(band[top + k]);
    for (let i = k + 1; i <= this.lastRows[k]; i++) {
      const candidate = Math.abs(band[this.rowAt(i) + k]);
      if (candidate <= largest) continue;
      best = i;
      largest = candidate;
    }
    this.exchanges[k] = best;
    if (best === k) return;

    const other = this.rowAt(best);
    const end = rowEnds[k];
    rowEnds[k] = rowEnds[best];
    rowEnds[best] = end;
    for (let j = Math.max(end, rowEnds[k]); j >= k; j--) {
      const held = band[top + j];
      band[top + j] = band[other + j];
      band[other + j] = held;
    }
  }

  /** Clears column k below the diagonal, and leaves the pivot as its reciprocal. */
  private eliminate(k: number): void {
    const { band, multipliers, rowEnds } = this;
    const top = this.rowAt(k);
    const end = rowEnds[k];
    const reciprocal = (band[top + k] = 1 / band[top + k]);
    for (let j = k + 1; j <= end; j++) {
      if (Math.abs(band[top + j] * reciprocal) < NEGLIGIBLE) band[top + j] = 0;
    }
    for (let i = k + 1, e = k * this.halfWidth; i <= this.lastRows[k]; i++, e++) {
      const row = this.rowAt(i);
      const multiplier = band[row + k] * reciprocal;
      multipliers[e] = 0;
      if (Math.abs(multiplier) < NEGLIGIBLE) continue;
      multipliers[e] = multiplier;
      for (let j = k + 1; j <= end; j++) band[row + j] -= multiplier * band[top + j];
      if (rowEnds[i] < end) rowEnds[i] = end;
    }
  }
}
