// Where w at a wall changes, levels leave and enter through it (Mascagni's section 4).
import { NagumoError, rounded } from '@nagumo/core';
import { positionOf } from '../curve.js';
import type { End, Wall } from '../ends.js';
import type { Front } from '../front.js';
import { boundAt, riseAt } from './end-rows.js';
import type { Division, Ladder } from './ladder.js';
import { profileOf } from './profile.js';

/** The outermost level is kept between these distances from the wall's value, in spacings. */
const NEAREST = 0.4;
const FARTHEST = 1.5;
/** The number of particles stays within this factor of the number asked for. */
export const LEEWAY = 2;
/** The rows of the two ends must not be one. */
const FEWEST_PARTICLES = 2;
/** Below this share of the slope at the outermost particles, a parabola cannot reach the wall. */
const FAINTEST_SLOPE = 0.125;

export const exchangesLevels = ({ ends }: Front): boolean =>
  ends.some((end) => end.kind === 'slope' || (end.kind === 'value' && !end.isSteady));

export class Walls {
  private readonly walls: readonly Wall[];

  constructor(
    private readonly front: Front,
    private readonly division: Division,
    private readonly warn: (message: string) => void,
  ) {
    this.walls = front.ends.filter((end): end is Wall => end.kind !== 'open');
  }

  /** Removes the particles that a step from t to t + h brings too near a wall. False if too few are left. */
  release(t: number, h: number, ladder: Ladder): boolean {
    for (const wall of this.walls) {
      const isSlope = wall.kind === 'slope';
      if (isSlope && !(wall.dataAt(t + h) > 0)) throw notMonotone(wall, t + h);
      if (!(riseAt(wall, t, ladder) > 0)) throw notMonotone(wall, t);
      while (riseAt(wall, isSlope ? t : t + h, ladder) < NEAREST * ladder.spacing) {
        if (ladder.count === FEWEST_PARTICLES) return false;
        ladder.extend(wall, -1);
      }
    }
    return true;
  }

  /** The wall with a given slope through which a correction would push the outermost particle. */
  breachedBy(correction: Float64Array, ladder: Ladder): Wall | undefined {
    if (ladder.count === FEWEST_PARTICLES) return undefined;
    return this.walls.find((wall) => {
      const inwards = wall.inward * correction[ladder.outermost(wall)];
      return wall.kind === 'slope' && ladder.outerGap(wall) + inwards <= 0;
    });
  }

  /** Adds the levels that have entered. If that leaves too many or too few, all are laid afresh. */
  admit(t: number, ladder: Ladder): void {
    const { ends } = this.front;
    const entering = (end: End): number =>
      Math.max(0, Math.ceil(riseAt(end, t, ladder) / ladder.spacing - FARTHEST));
    const [lower, upper] = ends.map(entering);
    const count = ladder.count + lower + upper;
    const { parts } = this.division;
    if (count > LEEWAY * parts || count < parts / LEEWAY) {
      const bounds = ends.map((end) => boundAt(end, t, ladder));
      ladder.place(profileOf(ladder, ends, t), bounds, this.division);
    } else if (count > ladder.count) {
      const profile = profileOf(ladder, ends, t);
      ladder.extend(ends[0], lower);
      ladder.extend(ends[1], upper);
      for (let i = 0; i < count; i++) {
        if (i < lower || i >= count - upper) ladder.x[i] = positionOf(profile, ladder.levelOf(i));
      }
    }
  }

  /**
   * w can only stop being monotone at a wall with a given value. The equation gives w_xx there, from
   * the change of that value since the time `earlier`, and with it the slope at the wall.
   */
  inspect(t: number, ladder: Ladder, earlier = t): void {
    const { diffusivity } = this.front;
    for (const wall of this.walls) {
      const data = wall.dataAt(t);
      if (wall.kind === 'slope') {
        if (data * ladder.innerGap(wall) >= FAINTEST_SLOPE * ladder.spacing) continue;
        this.warn(
          `The slope at ${wall.name} is far below that at the nearest particles, so the solution there is ` +
            'unreliable. Use more levels, or a grid; for a front that stays far away, an open end.',
        );
      } else if (wall.isSteady || earlier < t) {
        const change = wall.isSteady ? 0 : (data - wall.dataAt(earlier)) / (t - earlier);
        const curvature = (change - this.front.reactionAt(data)) / diffusivity;
        const gap = ladder.outerGap(wall);
        const slope = riseAt(wall, t, ladder) / gap - (wall.inward * curvature * gap) / 2;
        if (slope < 0) throw notMonotone(wall, t);
      }
    }
  }
}

function notMonotone({ name }: Wall, t: number): NagumoError {
  return new NagumoError(
    'computation',
    `By t = ${rounded(t, 4)} the solution is no longer monotone at ${name}, so levels cannot follow it.`,
    { remedy: 'Use a space with a grid, such as fd.' },
  );
}
