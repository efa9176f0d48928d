import { distance, plus } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import { Extent, type Sizes } from './extent.js';
import { Section } from './section.js';
import type { Aim } from './shot.js';

/** A turn that ends further than this from its start, in units of its own swing, is no return. */
const WIDEST_GAP = 0.2;
/** Steps that may be added, so as not to end among the tiny ones beside a jump. */
const MOST_EXTRA_STEPS = 100;

/** A passage of the whole state near the start of a stretch. */
export interface Return {
  readonly aim: Aim;
  readonly gap: number;
}

/** What a stretch of the transient showed. */
export interface Stretch {
  readonly state: Float64Array;
  readonly heading: Float64Array;
  readonly extent: Extent;
  readonly duration: number;
  readonly steps: number;
  readonly lastStep: number;
  /** Passages through the plane across its start, near to that or not. */
  readonly passages: number;
  /** The earliest of the returns that are about as near as any. */
  readonly best?: Return;
  readonly hasStalled: boolean;
}

export interface Vigil {
  readonly state: Float64Array;
  readonly heading: Float64Array;
  readonly scales: Float64Array;
  /** The stretch ends after so many steps, or so long a time. */
  readonly steps: number;
  readonly duration: number;
  /** A return as near as this ends the stretch. */
  readonly goodGap: number;
}

/**
 * Goes on with the motion, which is at the given state, and watches for the return of that whole
 * state. Maxima of one field would not do: a burster has many in a period.
 */
export function watch({ motion, surfaces }: Dynamics, sizes: Sizes, vigil: Vigil): Stretch {
  const section = new Section(vigil.state, vigil.heading, vigil.scales);
  const extent = new Extent(vigil.state);
  let best: Return | undefined;
  let [duration, steps, passages, hasStalled] = [0, 0, 0, false];
  let last = vigil.steps;
  const isClear = (): boolean =>
    !motion.crossing &&
    (surfaces.count === 0 || distance(motion.from, motion.to, vigil.scales) > 1e-4);

  while (steps < last || (steps < last + MOST_EXTRA_STEPS && !isClear())) {
    hasStalled = !motion.step();
    if (hasStalled) break;
    steps++;
    extent.include(motion.to);
    const share = steps <= last ? section.passage(motion) : NaN;
    if (share >= 0) {
      passages++;
      const state = motion.within(share).slice();
      const scales = sizes.scalesFor(extent);
      const gap = distance(state, vigil.state, scales);
      if (gap < (best ? best.gap / 2 - 1e-6 : WIDEST_GAP)) {
        const heading = plus(motion.to, -1, motion.from);
        best = { gap, aim: { state, heading, scales, period: duration + share * motion.length } };
        if (gap < vigil.goodGap) last = steps;
      }
    }
    duration += motion.length;
    if (duration > vigil.duration) last = Math.min(last, steps);
  }
  const state = motion.state.slice();
  const heading = plus(motion.to, -1, motion.from);
  const lastStep = motion.length;
  return { state, heading, extent, duration, steps, lastStep, passages, best, hasStalled };
}
