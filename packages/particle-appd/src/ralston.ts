// The adaptive steps that each particle takes through a macro step.
import { NagumoError, rounded } from '@nagumo/core';

/**
 * Ralston's method of order 3, with the midpoint rule for its error. A stage needs only the slope
 * before it, so one kernel serves all: [its node, the next node, its weight, its weight in the error].
 */
export const STAGES = [
  [0, 1 / 2, 2 / 9, 2 / 9],
  [1 / 2, 3 / 4, 1 / 3, -2 / 3],
  [3 / 4, 1, 4 / 9, 4 / 9],
].map((stage) => Float64Array.from(stage));

/** The next step is this multiple of the last: safety/∛error, within limits. */
export const GROWTH_RULE = { safety: 0.85, least: 0.2, most: 4 };
/** As a share of the macro step. So short a step is taken whatever its error, as at a jump. */
export const SHORTEST_STEP = 1e-10;
export const MOST_ATTEMPTS = 50_000;

/** The first of the equal steps, each about as long as wanted, that fill what is left. */
export function evenStep(left: number, wanted: number): number {
  return left / Math.max(1, Math.ceil(left / wanted - 0.05));
}

const MOST_FIELDS_NAMED = 8;

export function lostParticle(
  names: readonly string[],
  centre: (field: number) => number,
  time: number,
): NagumoError {
  const place = names
    .slice(0, MOST_FIELDS_NAMED)
    .map((name, i) => `${name} = ${rounded(centre(i))}`);
  if (names.length > MOST_FIELDS_NAMED) place.push('…');
  const reason = `The particle at ${place.join(', ')} cannot be followed beyond t = ${rounded(time)}.`;
  return new NagumoError('computation', reason, {
    remedy:
      'The equations blow up, have no value, or are very stiff near it. If a field must keep to a range, give it "bounds".',
  });
}
