import { modulus, type Complex } from '../algebra/matrix.js';
import { distance } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import { restNear, TINY_AMPLITUDE } from './equilibrium.js';
import type { Sizes } from './extent.js';
import { neutralBand, ReturnMap } from './return-map.js';
import { aimFrom, shoot, type Aim, type Shot } from './shot.js';

const MOST_ITERATIONS = 300;
/** Of a move, in units of the orbit's own swing. */
const [FIRST_RADIUS, LARGEST_RADIUS] = [0.1, 0.5];
/** Steps of shots that one search may spend on following a drift, which on a torus never ends. */
const DRIFT_BUDGET = 3e5;
/** Below this gap, plain turns are tried first. Well below it, the map is linearised in full accuracy. */
const SMALL_GAP = 1e-3;
/** A gap of so many tolerances counts as none. A weak attraction magnifies it, and a strong one does not. */
const CLOSED = { weakly: 0.1, strongly: 4 };
/** A turn may miss by this many tolerances through the errors of its steps alone. */
const NOISE = 1e4;

export interface Outcome {
  /** The last shot that was accepted, if any was. */
  readonly shot?: Shot;
  readonly isClosed: boolean;
}

/** Newton shooting on the return map, which also finds the period. */
export class Shooting {
  private driftLeft = DRIFT_BUDGET;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly sizes: Sizes,
    private readonly slack = 1,
  ) {}

  /** Closes the orbit that a guess leads to, over its least period. */
  close(aim: Aim): Outcome {
    const outcome = this.iterate(aim);
    const { shot, isClosed } = outcome;
    if (!shot || !isClosed) return outcome;
    // With a multiplier near −1, two turns come nearer to their start than one does.
    const { point } = shot.section;
    const sooner = shot.earlier.find(
      ({ time, state }) =>
        time > 1e-4 * shot.orbit.period && distance(state, point, shot.scales) < 1e-4,
    );
    if (!sooner) return outcome;
    const shorter = this.iterate({ ...aimFrom(shot, point), period: sooner.time });
    return shorter.isClosed ? shorter : outcome;
  }

  private iterate(aim: Aim): Outcome {
    const { dynamics, sizes } = this;
    let shot = this.shootFrom(aim);
    let map: ReturnMap | undefined;
    let [radius, turnsConverge, closedGap] = [FIRST_RADIUS, true, CLOSED.weakly];
    for (let iteration = 0; shot && iteration < MOST_ITERATIONS; iteration++) {
      sizes.update(shot.extent);
      dynamics.integration.fitUnits(sizes.ofFields, shot.section.point);
      const amplitude = sizes.amplitudeOf(shot.extent);
      const hasShrunk = sizes.remainderOf(shot.extent) < TINY_AMPLITUDE / 4;
      if (amplitude < TINY_AMPLITUDE / 4) break;
      if (hasShrunk && restNear(dynamics.field, shot.arrival.state, sizes.ofPast)) break;
      if (shot.gap <= closedGap * dynamics.tolerance) return { shot, isClosed: true };

      if (!map && turnsConverge && shot.gap < SMALL_GAP) {
        const next = this.shootFrom(aimFrom(shot, shot.arrival.state));
        turnsConverge = next !== undefined && next.gap < shot.gap / 30;
        if (turnsConverge) [shot, closedGap] = [next, CLOSED.strongly];
        continue;
      }

      const isNoise = shot.gap <= (NOISE * dynamics.tolerance * this.slack) / amplitude;
      map ??= new ReturnMap(
        dynamics,
        shot,
        dynamics.tolerance * (shot.gap < SMALL_GAP / 100 ? 1 : 1e3),
      );
      closedGap = map.largest < 0.1 ? CLOSED.strongly : CLOSED.weakly;
      const isNeutral = (mu: Complex): boolean => Math.abs(modulus(mu) - 1) < neutralBand(dynamics);
      const isExact = shot.gap <= Math.min(1e-8, NOISE * dynamics.tolerance);
      if (isExact && (map.largest > 1 || map.multipliers.some(isNeutral)))
        return { shot, isClosed: true };
      if (this.repels(map)) break;

      const stride = map.stride(shot, radius);
      const isNewton = stride?.turns === Infinity;
      if (!isNewton && (this.driftLeft -= shot.orbit.path.count) < 0) break;
      const next = this.shootFrom(
        aimFrom(shot, stride ? map.destination(shot, stride) : shot.arrival.state),
      );
      const misfit = stride && next ? map.misfit(stride, next) : Infinity;
      if (!stride || misfit <= 0.5) {
        if (!next) break;
        if (misfit < 0.2) radius = Math.min(2 * radius, LARGEST_RADIUS);
        if (!(isNewton && misfit < 1e-2 && stride.length < 1e-4)) map = undefined;
        shot = next;
      } else if (isNewton && isNoise && stride.length < 1e-3) {
        return { shot, isClosed: true };
      } else {
        radius = stride.length / 4;
      }
    }
    return { shot, isClosed: false };
  }

  /** Whether the turns lead away fast, or in a spiral or zigzag that no stride can follow. */
  private repels({ largest, multipliers }: ReturnMap): boolean {
    const oscillates = (mu: Complex): boolean => mu.re < 0 || Math.abs(mu.im) > 1e-6;
    return largest > 2 || multipliers.some((mu) => modulus(mu) > 1 && oscillates(mu));
  }

  private shootFrom(aim: Aim): Shot | undefined {
    return shoot(this.dynamics, this.sizes, aim, this.slack);
  }
}
