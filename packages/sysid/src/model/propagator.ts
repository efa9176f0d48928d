import type { Generator } from './generator.js';

/**
 * With w = 1/(1 − z/x), the generating function of Laguerre's polynomials gives
 * e^z = w Σ L_m(x) (1 − w)^m. At this root of L₄, four terms are of order 4. They vanish as
 * z → −∞, and are stable on the negative axis, where the generator's spectrum lies.
 */
const X = 4.536620296921128;
const LAGUERRE = [1, 1 - X, 1 - 2 * X + X ** 2 / 2, 1 - 3 * X + 1.5 * X ** 2 - X ** 3 / 6];
/** The same sum in powers of w: the weights of w, w², w³ and w⁴. */
const WEIGHTS = [
  LAGUERRE[0] + LAGUERRE[1] + LAGUERRE[2] + LAGUERRE[3],
  -LAGUERRE[1] - 2 * LAGUERRE[2] - 3 * LAGUERRE[3],
  LAGUERRE[2] + 3 * LAGUERRE[3],
  -LAGUERRE[3],
];

/** Advances two solutions of u_t = L u side by side. */
export class Propagator {
  readonly first: Float64Array;
  readonly second: Float64Array;
  private readonly firstPower: Float64Array;
  private readonly secondPower: Float64Array;
  /** The factors of 1 − (step/x) L, each row divided by its pivot. */
  private readonly inversePivot: Float64Array;
  private readonly fromBelow: Float64Array;
  private readonly fromAbove: Float64Array;

  constructor(private readonly generator: Generator) {
    const cellArray = (): Float64Array => new Float64Array(generator.centres.length);
    this.first = cellArray();
    this.second = cellArray();
    this.firstPower = cellArray();
    this.secondPower = cellArray();
    this.inversePivot = cellArray();
    this.fromBelow = cellArray();
    this.fromAbove = cellArray();
  }

  advance(duration: number, steps: number): void {
    this.factorise(duration / (steps * X));
    for (let step = 0; step < steps; step++) {
      this.firstPower.set(this.first);
      this.secondPower.set(this.second);
      this.first.fill(0);
      this.second.fill(0);
      for (const weight of WEIGHTS) this.addNextPower(weight);
    }
  }

  /** Pivots are built from sums of positive terms, so huge rates cancel nothing. */
  private factorise(shift: number): void {
    const { down, up } = this.generator;
    let surplus = 0;
    for (let k = 0; k < up.length; k++) {
      const rowSum = 1 + shift * down[k] * surplus;
      const inversePivot = 1 / (rowSum + shift * up[k]);
      this.inversePivot[k] = inversePivot;
      this.fromBelow[k] = shift * down[k] * inversePivot;
      this.fromAbove[k] = shift * up[k] * inversePivot;
      surplus = rowSum * inversePivot;
    }
  }

  private addNextPower(weight: number): void {
    const { first, second, firstPower, secondPower, inversePivot, fromBelow, fromAbove } = this;
    let u = 0;
    let v = 0;
    for (let k = 0; k < first.length; k++) {
      firstPower[k] = u = inversePivot[k] * firstPower[k] + fromBelow[k] * u;
      secondPower[k] = v = inversePivot[k] * secondPower[k] + fromBelow[k] * v;
    }
    for (let k = first.length - 1; k >= 0; k--) {
      firstPower[k] = u = firstPower[k] + fromAbove[k] * u;
      secondPower[k] = v = secondPower[k] + fromAbove[k] * v;
      first[k] += weight * u;
      second[k] += weight * v;
    }
  }
}
