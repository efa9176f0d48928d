/** A tridiagonal matrix A by rows: below[i], diagonal[i] and above[i] all belong to row i. */
export class Tridiagonal {
  readonly below: Float64Array;
  readonly diagonal: Float64Array;
  readonly above: Float64Array;
  private readonly ratios: Float64Array;

  constructor(capacity: number) {
    this.below = new Float64Array(capacity);
    this.diagonal = new Float64Array(capacity);
    this.above = new Float64Array(capacity);
    this.ratios = new Float64Array(capacity);
  }

  /**
   * Solves (I − hA)y = b in place for the first rows, by Thomas's algorithm. The matrix need not be
   * diagonally dominant in the tails of a front: false means that a pivot was not positive.
   */
  solveShifted(h: number, rows: number, b: Float64Array): boolean {
    const { below, diagonal, above, ratios } = this;
    let [ratio, solved] = [0, 0];
    for (let i = 0; i < rows; i++) {
      const coupling = h * below[i];
      const pivot = 1 - h * diagonal[i] - coupling * ratio;
      if (!(pivot > 0)) return false;
      ratios[i] = ratio = (h * above[i]) / pivot;
      b[i] = solved = (b[i] + coupling * solved) / pivot;
    }
    for (let i = rows - 2; i >= 0; i--) b[i] += ratios[i] * b[i + 1];
    return true;
  }
}
