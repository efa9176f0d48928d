import { isPivot } from './shifted-system.js';

/** Gaussian elimination with row exchanges. It allocates only when constructed. */
export class DenseLU {
  /** The matrix, row by row. `factor` overwrites it. */
  readonly entries: Float64Array;
  private readonly exchanges: Int32Array;

  constructor(readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.exchanges = new Int32Array(size);
  }

  /** False if the matrix is singular or not finite. The diagonal is left as its reciprocal. */
  factor(): boolean {
    const { size, entries: a, exchanges } = this;
    for (let k = 0; k < size; k++) {
      let best = k;
      for (let i = k + 1; i < size; i++) {
        if (Math.abs(a[i * size + k]) > Math.abs(a[best * size + k])) best = i;
      }
      exchanges[k] = best;
      if (best !== k) this.exchangeRows(k, best);

      const top = k * size;
      if (!isPivot(a[top + k])) return false;
      const reciprocal = (a[top + k] = 1 / a[top + k]);
      for (let row = top + size; row < a.length; row += size) {
        const multiplier = (a[row + k] *= reciprocal);
        if (multiplier === 0) continue;
        for (let j = k + 1; j < size; j++) a[row + j] -= multiplier * a[top + j];
      }
    }
    return true;
  }

  /** Replaces the right-hand side by the solution. */
  solve(x: Float64Array): void {
    const { size, entries: a, exchanges } = this;
    for (let i = 0; i < size; i++) {
      let sum = x[exchanges[i]];
      x[exchanges[i]] = x[i];
      for (let j = 0; j < i; j++) sum -= a[i * size + j] * x[j];
      x[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = x[i];
      for (let j = i + 1; j < size; j++) sum -= a[i * size + j] * x[j];
      x[i] = sum * a[i * size + i];
    }
  }

  /** Of the matrix that was factored: 1 or −1. */
  determinantSign(): number {
    const { size, entries, exchanges } = this;
    let sign = 1;
    for (let k = 0; k < size; k++) {
      sign *= Math.sign(entries[k * size + k]) * (exchanges[k] === k ? 1 : -1);
    }
    return sign;
  }

  private exchangeRows(first: number, second: number): void {
    const { size, entries } = this;
    for (let j = 0; j < size; j++) {
      const held = entries[first * size + j];
      entries[first * size + j] = entries[second * size + j];
      entries[second * size + j] = held;
    }
  }
}
