const ROOT6 = Math.sqrt(6);

/** The Radau points of three stages. */
export const NODES = [(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1];
const [C1, C2] = NODES;

/** Radau IIA of order 5 (Ehle 1969). */
export const WEIGHTS = [
  [(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225],
  [(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225],
  [(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1 / 9],
];

/** ω(θ), to which the error of the collocation cubic is proportional, and its extreme in the step. */
export const nodePolynomial = (theta: number): number =>
  theta * (theta - C1) * (theta - C2) * (theta - 1);
export const LARGEST_NODE_POLYNOMIAL = 0.0183;

/**
 * The cubic u(θ) through u(0) = 0 and the stage increments u(cᵢ) = Zᵢ, where θ is the share of the
 * step. Its methods write base + weight·(something of u) into `result`, which may be `base`.
 */
export class RadauPolynomial {
  constructor(readonly increments: readonly Float64Array[]) {}

  /** Of u(θ). */
  addValue(theta: number, weight: number, base: Float64Array, result: Float64Array): void {
    const first = (theta * (theta - C2) * (theta - 1)) / (C1 * (C1 - C2) * (C1 - 1));
    const second = (theta * (theta - C1) * (theta - 1)) / (C2 * (C2 - C1) * (C2 - 1));
    const third = (theta * (theta - C1) * (theta - C2)) / ((1 - C1) * (1 - C2));
    this.add(weight * first, weight * second, weight * third, base, result);
  }

  /** Of u′(0). */
  addInitialSlope(weight: number, base: Float64Array, result: Float64Array): void {
    const first = (13 + 7 * ROOT6) / 3;
    const second = (13 - 7 * ROOT6) / 3;
    this.add(weight * first, weight * second, weight / 3, base, result);
  }

  private add(w1: number, w2: number, w3: number, base: Float64Array, result: Float64Array): void {
    const z1 = this.increments[0];
    const z2 = this.increments[1];
    const z3 = this.increments[2];
    for (let i = 0; i < result.length; i++)
      result[i] = base[i] + (w1 * z1[i] + w2 * z2[i] + w3 * z3[i]);
  }
}
