// Why there is no cycle to respond.
import { NagumoError, rounded } from '@nagumo/core';
import { distance, entrywiseProduct, genericVector, plus } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import type { Stretch } from './watch.js';

const TRY_ELSEWHERE = 'Change the parameters, or the start if a cycle may lie elsewhere.';

export function noCycle(reason: string, remedy = TRY_ELSEWHERE): NagumoError {
  return new NagumoError('computation', reason, { remedy });
}

export function comesToRest(dynamics: Dynamics, state: Float64Array): NagumoError {
  return noCycle(
    `The model comes to rest at ${dynamics.describe(state)}, so it has no limit cycle to respond.`,
  );
}

export function neutralFamily(period: number): NagumoError {
  return noCycle(
    `The orbit closes after ${rounded(period, 6)}, but a second multiplier lies on the unit circle. ` +
      'It belongs to a neutral family of orbits, and is no limit cycle: a kick is never forgotten.',
    'If the equations conserve a quantity, use that to eliminate a field.',
  );
}

export function blowsUp(dynamics: Dynamics, state: Float64Array): NagumoError {
  return noCycle(
    `The solution blows up or stops being finite near ${dynamics.describe(state)}, so there is no limit cycle.`,
    'Check the equations and the start.',
  );
}

export function runsAway(name: string): NagumoError {
  return noCycle(
    `${name} grows without bound, so there is no limit cycle.`,
    'If it is an angle, wind it back with an event, or use its sine and cosine as fields.',
  );
}

export function slowsDown(): NagumoError {
  return noCycle(
    'The orbit slows down without end, as it does near a chain of saddles, so it has no period.',
  );
}

/** Of a twin orbit, in units of the swing. */
const SEPARATION = 1e-6;
const LEGS = 200;
const MOST_STEPS_IN_A_LEG = 500;
/** Shear parts two orbits by a factor of 2 in the second half of the legs; chaos by more than e to this. */
const CHAOTIC_GROWTH = 4;

/** The logarithm of the growth of a small displacement over the later legs (Benettin et al. 1980). */
function twinGrowth(
  { motion }: Dynamics,
  start: Float64Array,
  scales: Float64Array,
  leg: number,
): number {
  const advanced = (x: Float64Array): Float64Array => {
    motion.start(x, 10);
    for (let left = leg; left > 1e-12 * leg && motion.step(left);) left -= motion.length;
    return motion.state.slice();
  };
  let state = start;
  let twin = plus(state, SEPARATION, entrywiseProduct(genericVector(state.length), scales));
  let growth = 0;
  for (let count = 0; count < LEGS; count++) {
    [state, twin] = [advanced(state), advanced(twin)];
    const factor = distance(state, twin, scales) / SEPARATION;
    if (count >= LEGS / 2) growth += Math.log(factor);
    twin = plus(state, 1 / factor, plus(twin, -1, state));
  }
  return growth;
}

/** For an orbit that stays bounded, and neither rests nor repeats. */
export function neverRepeats(
  dynamics: Dynamics,
  stretch: Stretch,
  scales: Float64Array,
): NagumoError {
  const { state, duration, steps, passages } = stretch;
  const leg = duration * Math.min(4 / passages, MOST_STEPS_IN_A_LEG / steps);
  const growth = twinGrowth(dynamics, state, scales, leg);
  if (growth > CHAOTIC_GROWTH) {
    const exponent = rounded(growth / ((LEGS / 2) * leg));
    return noCycle(
      `The model is chaotic: its largest Lyapunov exponent is about ${exponent}, and it has no limit cycle to respond.`,
    );
  }
  const span = rounded(duration);
  if (passages >= 20 && growth > -CHAOTIC_GROWTH) {
    return noCycle(
      `The model is quasi-periodic: over a time of ${span} its orbit never repeats, and neighbouring ` +
        'orbits neither join nor leave it. It has no limit cycle to respond.',
    );
  }
  return noCycle(
    `No limit cycle was found: over a time of ${span} the orbit neither repeats nor comes to rest.`,
    'Start nearer to the cycle, or give a guess at its period.',
  );
}
