// Functions of a phase difference, sampled at k/count.
import { peakValue } from '../algebra/search.js';
import { demandWhole } from '../arguments.js';
import type { Cycle } from '../cycle/cycle.js';

/** Enough for a plain cycle. One with finer features gets a sample for each of its steps, up to the most. */
const [FEWEST_SAMPLES, MOST_SAMPLES] = [128, 1024];

/** An even multiple of the points wanted, large enough that the features found do not depend on those. */
export function samplesFor({ segments }: Cycle, points: number): number {
  demandWhole('The number of points', points, 10_000);
  const least = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, segments.length));
  const pair = points % 2 === 0 ? points : 2 * points;
  return pair * Math.ceil(least / pair);
}

/** The maximum beside the largest sample. */
export function largestOnCircle(f: (phase: number) => number, samples: readonly number[]): number {
  const best = samples.reduce((top, value, k) => (value > samples[top] ? k : top), 0);
  return Math.max(
    samples[best],
    peakValue(f, (best - 1) / samples.length, (best + 1) / samples.length),
  );
}
