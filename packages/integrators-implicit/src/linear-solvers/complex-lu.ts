/** Gaussian elimination with row exchanges, for a complex matrix held as two real ones. */
export class ComplexLU {
  /** Row by row. `factor` overwrites them, and leaves the diagonal as its reciprocal. */
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  private readonly exchanges: Int32Array;

  constructor(private readonly size: number) {
    this.real = new Float64Array(size * size);
    this.imaginary = new Float64Array(size * size);
    this.exchanges = new Int32Array(size);
  }

  /** False if the matrix is singular or not finite. */
  factor(): boolean {
    const { size, real: re, imaginary: im } = this;
    for (let k = 0; k < size; k++) {
      this.choosePivot(k);
      const top = k * size;
      const square = re[top + k] ** 2 + im[top + k] ** 2;
      if (!(square > 0 && square < Infinity)) return false;
      re[top + k] /= square;
      im[top + k] /= -square;
      for (let row = top + size; row < re.length; row += size) {
        const a = re[row + k] * re[top + k] - im[row + k] * im[top + k];
        const b = re[row + k] * im[top + k] + im[row + k] * re[top + k];
        re[row + k] = a;
        im[row + k] = b;
        if (a === 0 && b === 0) continue;
        for (let j = k + 1; j < size; j++) {
          re[row + j] -= a * re[top + j] - b * im[top + j];
          im[row + j] -= a * im[top + j] + b * re[top + j];
        }
      }
    }
    return true;
  }

  /** Replaces the right-hand side, real parts first, by the solution. */
  solve(x: Float64Array): void {
    const { size, real: re, imaginary: im, exchanges } = this;
    for (let i = 0; i < size; i++) {
      exchange(x, i, exchanges[i]);
      exchange(x, size + i, size + exchanges[i]);
      this.subtractKnown(x, i, 0, i);
    }
    for (let i = size - 1; i >= 0; i--) {
      this.subtractKnown(x, i, i + 1, size);
      const pivot = i * size + i;
      const a = x[i];
      const b = x[size + i];
      x[i] = a * re[pivot] - b * im[pivot];
      x[size + i] = a * im[pivot] + b * re[pivot];
    }
  }

  /** Takes from xᵢ the products of row i with x, over the columns from … to − 1. */
  private subtractKnown(x: Float64Array, i: number, from: number, to: number): void {
    const { size, real: re, imaginary: im } = this;
    let a = x[i];
    let b = x[size + i];
    for (let j = from, e = i * size + from; j < to; j++, e++) {
      a -= re[e] * x[j] - im[e] * x[size + j];
      b -= re[e] * x[size + j] + im[e] * x[j];
    }
    x[i] = a;
    x[size + i] = b;
  }

  private choosePivot(k: number): void {
    const { size, real, imaginary } = this;
    let best = k;
    let largest = 0;
    for (let i = k; i < size; i++) {
      const magnitude = Math.abs(real[i * size + k]) + Math.abs(imaginary[i * size + k]);
      if (magnitude <= largest) continue;
      best = i;
      largest = magnitude;
    }
    this.exchanges[k] = best;
    if (best === k) return;
    for (let j = 0; j < size; j++) {
      exchange(real, k * size + j, best * size + j);
      exchange(imaginary, k * size + j, best * size + j);
    }
  }
}

function exchange(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
