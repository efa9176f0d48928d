import { rounded } from '@nagumo/core';
import { modulus } from '../algebra/matrix.js';
import { plus } from '../algebra/vectors.js';
import type { Dynamics } from '../motion/dynamics.js';
import { Cycle } from './cycle.js';
import { fastestRate } from './equilibrium.js';
import { Extent, Sizes } from './extent.js';
import { Shooting } from './shooting.js';
import type { Aim } from './shot.js';
import { blowsUp, noCycle } from './verdicts.js';

const MOST_STEPS = 2 ** 20;
const STIFF_STEPS = 4096;

/** Runs for one period, and a little further until it is clear of any jump. */
function firstAim(dynamics: Dynamics, sizes: Sizes, start: Float64Array, period: number): Aim {
  const { motion, field, integration } = dynamics;
  const extent = new Extent(start);
  motion.start(start, 1);
  for (
    let [time, steps] = [0, 1];
    steps < MOST_STEPS && (time < period || motion.crossing);
    steps++
  ) {
    if (!motion.step(period / 16)) throw blowsUp(dynamics, motion.state);
    time += motion.length;
    extent.include(motion.to);
    if (steps % STIFF_STEPS !== 0) continue;
    sizes.update(extent);
    const state = motion.state.slice();
    const isHeldBack = motion.length * fastestRate(field, state, sizes.ofUnknowns) > 1;
    if (isHeldBack && integration.stiffen(period, state)) motion.start(state, 1);
  }
  sizes.update(extent);
  const heading = plus(motion.to, -1, motion.from);
  return { state: motion.state.slice(), period, heading, scales: sizes.scalesFor(extent) };
}

/** The stable cycle that shooting reaches from a point near it and a guess at its period. */
export function cycleFromGuess(dynamics: Dynamics, start: Float64Array, period: number): Cycle {
  const sizes = new Sizes(dynamics.field);
  const aim = firstAim(dynamics, sizes, start, period);
  dynamics.integration.fitUnits(sizes.ofFields, aim.state);
  const { shot, isClosed } = new Shooting(dynamics, sizes).close(aim);
  const remedy = 'Improve the guess, or leave it out so that the cycle is searched for.';
  if (!shot || !isClosed) {
    throw noCycle(
      `No stable cycle with a period near ${rounded(period, 6)} passes near the start.`,
      remedy,
    );
  }
  const cycle = new Cycle(dynamics, sizes, shot);
  if (cycle.isStable) return cycle;
  const multiplier = rounded(modulus(cycle.multipliers[1]), 6);
  throw noCycle(
    `The cycle through the start is unstable, with a multiplier of ${multiplier}.`,
    remedy,
  );
}
