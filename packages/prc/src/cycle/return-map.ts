import { maximumNorm, type DenseLU } from '@nagumo/numerics/internal';
import {
  eigenpairs,
  factorShifted,
  modulus,
  projectColumns,
  solved,
  type Complex,
} from '../algebra/matrix.js';
import { entrywiseProduct, entrywiseQuotient, plus } from '../algebra/vectors.js';
import { Linearisation } from '../linear/linearisation.js';
import { segmentsOf, transversalProduct } from '../linear/segments.js';
import type { Dynamics } from '../motion/dynamics.js';
import type { Shot } from './shot.js';

/** A multiplier this near to the unit circle is taken to lie on it. */
export const neutralBand = ({ tolerance }: Dynamics): number => Math.max(1e-7, 100 * tolerance);

/** A move of the guess that stands for a number of turns, which is infinite for Newton's step. */
export interface Stride {
  readonly turns: number;
  /** In the scales of the map. */
  readonly move: Float64Array;
  readonly length: number;
  readonly factors: DenseLU;
}

/**
 * The map P from a plane back to itself, linearised about a shot. The turns x ← P(x) follow
 * x′ = P(x) − x, and an implicit Euler step of K turns along that is (I/K + I − P′)δ = P(x) − x.
 * So a weakly attracting cycle is approached as the orbit itself would, but in few shots.
 */
export class ReturnMap {
  readonly multipliers: readonly Complex[];
  private readonly scales: Float64Array;
  private readonly derivative: Float64Array;

  constructor(dynamics: Dynamics, { orbit, scales, section }: Shot, tolerance: number) {
    const segments = segmentsOf(new Linearisation(dynamics, orbit, scales, tolerance));
    this.scales = scales;
    this.derivative = transversalProduct(segments);
    const { to } = segments[segments.length - 1];
    projectColumns(this.derivative, to, entrywiseProduct(section.normal, scales));
    const isFinite = maximumNorm(this.derivative) < 1e100;
    this.multipliers = isFinite ? eigenpairs(this.derivative) : [{ re: Infinity, im: 0 }];
  }

  get largest(): number {
    return modulus(this.multipliers[0]);
  }

  /** The most turns that one step can take within a radius; undefined if that is hardly any. */
  stride(shot: Shot, radius: number): Stride | undefined {
    const residual = this.residualOf(shot);
    // Where the turns lead away, a longer step would turn round and seek the unstable cycle.
    let turns = this.largest < 1 ? Infinity : Math.min(1e9, 0.5 / (this.largest - 1));
    for (; turns >= 2; turns = Math.min(turns / 2, 1e9)) {
      const factors = factorShifted(1 + 1 / turns, this.derivative);
      if (!factors) continue;
      const move = solved(factors, residual);
      const length = maximumNorm(move);
      if (length <= radius) return { turns, move, length, factors };
    }
    return undefined;
  }

  destination(shot: Shot, { move }: Stride): Float64Array {
    return plus(shot.section.point, 1, entrywiseProduct(move, this.scales));
  }

  /** The correction that the shot from a stride's destination asks for, as a share of the stride. */
  misfit({ turns, move, length, factors }: Stride, next: Shot): number {
    return maximumNorm(solved(factors, plus(this.residualOf(next), -1 / turns, move))) / length;
  }

  private residualOf({ arrival, section }: Shot): Float64Array {
    return entrywiseQuotient(plus(arrival.state, -1, section.point), this.scales);
  }
}
