import { intervalOf } from '../curve.js';
import type { FrontView } from '../observe.js';
import type { Walk } from './walk.js';
import type { Walkers } from './walkers.js';

/** A frame shows at most this many walkers, evenly chosen. */
const MOST_SHOWN = 2048;

/** w is a staircase, with a step at each walker. */
export function viewOf(walk: Walk, walkers: Walkers, bounds: readonly number[]): FrontView {
  const { count, masses } = walkers;
  const { direction } = walk;
  const positions = walkers.positions.subarray(0, count);
  const { values, rates } = walk.levelsOf(walkers);

  let [mass, squares, production, median] = [0, 0, 0, NaN];
  for (let j = 0; j < count; j++) {
    if (mass < 0.5) median = positions[j];
    mass += masses[j];
    squares += masses[j] ** 2;
    if (j > 0) production += rates[j] * (positions[j] - positions[j - 1]);
  }

  const length = Math.min(count, MOST_SHOWN);
  const shown = Array.from({ length }, (_, i) => Math.floor(((i + 0.5) * count) / length));
  if (direction < 0) shown.reverse();
  return {
    positions: Float64Array.from(shown, (j) => direction * positions[j]),
    levels: Float64Array.from(shown, (j) => (values[j] + values[j + 1]) / 2),
    valueAt(x) {
      const position = direction * x;
      if (position < positions[0]) return values[0];
      return values[position < positions[count - 1] ? intervalOf(positions, position) + 1 : count];
    },
    measures: {
      'front position': mass < 0.5 ? NaN : direction * median,
      // The equation, integrated over the line: the mean position of the gradient moves at −∫f dx/rise.
      'front speed': -production / (bounds[1] - bounds[0]),
      mass,
      // With unequal masses, the number of equal ones that would be as noisy.
      particles: Math.round(mass ** 2 / squares),
    },
  };
}
