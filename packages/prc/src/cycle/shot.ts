import { distance, plus } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import { Extent, type Sizes } from './extent.js';
import { Recording, type Orbit } from './orbit.js';
import { Section } from './section.js';

/** A turn is given up when it has been recorded in this many numbers. */
const MOST_NUMBERS = 2e7;

/** A guess at a cycle. */
export interface Aim {
  readonly state: Float64Array;
  readonly period: number;
  /** The way in which the orbit arrives. Just off a stiff cycle, F itself points elsewhere. */
  readonly heading: Float64Array;
  readonly scales: Float64Array;
}

export interface Passage {
  readonly time: number;
  readonly state: Float64Array;
  readonly heading: Float64Array;
}

/** A turn from a guess back to the plane through it. */
export interface Shot {
  readonly section: Section;
  readonly orbit: Orbit;
  readonly arrival: Passage;
  /** The passages through the plane before the arrival. */
  readonly earlier: readonly Passage[];
  readonly extent: Extent;
  readonly scales: Float64Array;
  /** From the start to the arrival, in the scales. */
  readonly gap: number;
}

/** Of all passages through the plane, this ends at the one nearest in time to the period guessed. */
export function shoot(dynamics: Dynamics, sizes: Sizes, aim: Aim, slack: number): Shot | undefined {
  const { motion, field } = dynamics;
  const section = new Section(aim.state, aim.heading, aim.scales);
  const recording = new Recording(field.size);
  const { path } = recording;
  const extent = new Extent(aim.state);
  const passages: Passage[] = [];
  let [best, leeway] = [-1, 0.75 * aim.period];

  motion.start(aim.state, slack);
  while (path.end < aim.period + leeway) {
    if (!motion.step(aim.period) || 5 * path.count * field.size > MOST_NUMBERS) return undefined;
    const share = section.passage(motion);
    if (share >= 0) {
      const time = path.end + share * motion.length;
      const heading = plus(motion.to, -1, motion.from);
      passages.push({ time, state: motion.within(share).slice(), heading });
      const miss = Math.abs(time - aim.period);
      if (miss < leeway) [best, leeway] = [passages.length - 1, miss];
    }
    recording.add(motion);
    extent.include(motion.to);
    extent.include(motion.state);
  }
  if (best < 0) return undefined;
  const arrival = passages[best];
  const scales = sizes.scalesFor(extent);
  return {
    section,
    orbit: recording.until(arrival.time),
    arrival,
    earlier: passages.slice(0, best),
    extent,
    scales,
    gap: distance(arrival.state, aim.state, scales),
  };
}

/** The guess that starts from a state, and otherwise follows a shot. */
export function aimFrom({ arrival, scales }: Shot, state: Float64Array): Aim {
  return { state, period: arrival.time, heading: arrival.heading, scales };
}
