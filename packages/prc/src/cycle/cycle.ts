import { euclideanNorm } from '@nagumo/numerics/internal';
import { image, modulus, type Complex } from '../algebra/matrix.js';
import { Linearisation } from '../linear/linearisation.js';
import { segmentsOf, type Segment } from '../linear/segments.js';
import type { Dynamics } from '../motion/dynamics.js';
import type { Sizes } from './extent.js';
import { multipliersOf } from './floquet.js';
import { startingAt, type Orbit } from './orbit.js';
import { originOf } from './origin.js';
import { neutralBand } from './return-map.js';
import { Shooting } from './shooting.js';
import { aimFrom, type Shot } from './shot.js';
import { comesToRest, neutralFamily } from './verdicts.js';

/** A closed orbit from phase 0 on, with the derivative of the flow along it. */
export class Cycle {
  readonly orbit: Orbit;
  readonly period: number;
  readonly scales: Float64Array;
  readonly linear: Linearisation;
  readonly segments: readonly Segment[];
  readonly multipliers: readonly Complex[];
  /** The largest modulus but for the trivial multiplier. */
  readonly contraction: number;
  /** The time from phase 0 to the plane of the shot. */
  readonly sectionTime: number;

  /** Throws if the orbit belongs to a neutral family, or only seems to close. */
  constructor(
    readonly dynamics: Dynamics,
    private readonly sizes: Sizes,
    readonly shot: Shot,
    slack = 1,
  ) {
    const tolerance = slack * dynamics.tolerance;
    const origin = originOf(dynamics, shot);
    this.orbit = startingAt(shot.orbit, origin);
    this.period = this.orbit.period;
    this.sectionTime = this.period - origin;
    this.scales = shot.scales;
    for (const { crossing } of this.orbit.jumps) dynamics.surfaces.demandSingle(crossing);

    this.linear = new Linearisation(dynamics, this.orbit, this.scales, tolerance);
    const segments = segmentsOf(this.linear);
    const last = segments.length - 1;
    this.segments = segments.with(last, { ...segments[last], to: segments[0].from });
    this.multipliers = multipliersOf(this.segments, tolerance);
    this.contraction = this.multipliers.length > 1 ? modulus(this.multipliers[1]) : 0;
    if (Math.abs(this.contraction - 1) < neutralBand(dynamics)) throw neutralFamily(this.period);
    if (this.isFadingSpiral()) {
      const { lowest, highest } = shot.extent;
      const centre = lowest.map((low, i) => (low + highest[i]) / 2);
      throw comesToRest(
        dynamics,
        centre.map((value, i) => (Math.abs(value) < this.scales[i] / 10 ? 0 : value)),
      );
    }
  }

  get isStable(): boolean {
    return this.contraction < 1;
  }

  /** A time that falls on a jump, but for the errors of the orbit, is taken to lie just after it. */
  snapped(time: number): number {
    const { period, jumps } = this.orbit;
    return jumps.findLast((jump) => Math.abs(jump.time - time) < 1e-8 * period)?.time ?? time;
  }

  /** The times of the phases k/count. */
  nodeTimes(count: number): number[] {
    return Array.from({ length: count }, (_, k) => k && this.snapped((k * this.period) / count));
  }

  /** The same cycle with errors allowed to be so many times larger; undefined if it is then lost. */
  coarsened(slack: number): Cycle | undefined {
    const { dynamics, sizes } = this;
    const aim = aimFrom(this.shot, this.shot.section.point);
    const { shot, isClosed } = new Shooting(dynamics, sizes, slack).close(aim);
    return shot && isClosed ? new Cycle(dynamics, sizes, shot, slack) : undefined;
  }

  /**
   * The errors of the steps can keep a tiny spiral from fading. It then closes, but F shrinks over
   * a turn just as other displacements do, where on a cycle it would come back unchanged.
   */
  private isFadingSpiral(): boolean {
    const { segments, contraction } = this;
    const rate = segments[0].from;
    const carried = segments.reduce((vector, { matrix }) => image(matrix, vector), rate);
    const shrinkage = euclideanNorm(carried) / euclideanNorm(rate);
    return contraction > 0.9 && Math.abs(shrinkage - contraction) < 0.2 * (1 - contraction);
  }
}
