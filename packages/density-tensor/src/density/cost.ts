// The seconds that a run is likely to take, fitted to runs of one to eight joined fields.
import type { Problem } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { finish } from '../cp/tensor.js';
import { onProductGrid } from '../formulas/values.js';
import { gaussPoints } from '../grid/axis.js';
import { MOST_RANK } from './enrichment.js';
import { dependsOnTime, factorsOf, inseparableIn, type Equation } from './equation.js';
import { jumpFinder } from './jumps.js';
import { GLANCE, pilot, type Extent } from './pilot.js';
import { DEFAULT_TOLERANCE, type Settings } from './settings.js';
import { MOST_FIRST_NODES } from './side.js';
import { firstLength } from './windows.js';

/** For one window of one field. Each further field that is joined to it multiplies that. */
const SECONDS_PER_WINDOW = 0.35;
const GROWTH_PER_FIELD = 1.6;
/** A fitted formula adds many terms to the operator, and the work goes with their square. */
const FITTED_SLOWDOWN = 8;
/** Past these, the rank is likely to run out before the moments settle. */
const MOST_JOINED_FIELDS = 6;
const MOST_SHARPNESS = 8;
const PENALTY = 20;
const MOST_COUNTED_JUMPS = 200;

/** How much wider a field's travels are than its density at its narrowest. */
const sharpnessOf = (extents: readonly Extent[]): number =>
  Math.min(1e3, Math.max(...extents.map(({ width, narrowest }) => width / narrowest || 1)));

function windowCount(
  problem: Problem,
  equation: Equation,
  settings: Settings,
  rate: number,
): number {
  if (settings.stationary) return 0.3;
  const { start, end } = problem.time;
  const lengths = (end - start) / firstLength(rate, settings);
  const nextJump = jumpFinder(problem);
  let jumps = 0;
  for (let t = nextJump(start); t < end && jumps < MOST_COUNTED_JUMPS; t = nextJump(t)) jumps++;
  // Without forcing, the density settles and the windows double.
  const adapted = dependsOnTime(equation) ? 1 + lengths : 1 + Math.log2(1 + lengths);
  return Math.max(adapted + jumps, (end - start) / settings.longestWindow);
}

function isSingular(equation: Equation, extents: readonly Extent[]): boolean {
  return equation.names.some((name, field) => {
    const own = factorsOf(equation).filter((factor) => [...symbolsOf(factor)].join() === name);
    const { range } = extents[field];
    const points = Float64Array.of(...range, ...gaussPoints(range, 16));
    return onProductGrid(own, new Map([[name, points]])).some(
      (values) => !values.every(Number.isFinite),
    );
  });
}

/** The cost in the sense of the `population` capability, from a glance at a few sample paths. */
export function costOf(
  problem: Problem,
  equation: Equation,
  settings: Settings,
): { cost: number; reason: string } {
  const extents = finish(pilot(problem, equation, settings.stationary, GLANCE));
  const blocks = equation.blocks.map((names) =>
    names.map((name) => extents[equation.names.indexOf(name)]),
  );
  const isFitted = inseparableIn(equation).length > 0;
  let seconds = 0;
  for (const block of blocks) {
    const windows = windowCount(
      problem,
      equation,
      settings,
      Math.max(...block.map(({ rate }) => rate)),
    );
    // One field needs no more terms than there are time nodes, however sharp it is.
    const terms = block.length > 1 ? Math.max(1, sharpnessOf(block) / 2) ** 2.5 : 1;
    seconds += SECONDS_PER_WINDOW * GROWTH_PER_FIELD ** (block.length - 1) * terms * windows;
  }
  seconds *= (isFitted ? FITTED_SLOWDOWN : 1) * Math.sqrt(DEFAULT_TOLERANCE / settings.tolerance);

  const joined = Math.max(...blocks.map((block) => block.length));
  const isSharp = blocks.some(
    (block) => sharpnessOf(block) > MOST_SHARPNESS * (block.length > 1 ? 1 : 2),
  );
  const doubts = [
    isSharp && 'the density is narrow for how far it travels',
    joined > MOST_JOINED_FIELDS && `${joined} fields depend on each other`,
    isFitted && 'a formula must be fitted by products',
    !settings.box && isSingular(equation, extents) && 'a formula is not finite all over the box',
  ].filter((doubt) => doubt !== false);
  if (doubts.length === 0)
    return { cost: seconds, reason: 'the equations separate, and the density is broad' };
  return {
    cost: seconds * PENALTY ** doubts.length,
    reason: `may fall short, since ${doubts.join(', and ')}`,
  };
}

/** The nodal forms hold a mode's whole normal matrix and its factor. The weak form needs little. */
export function bytesOf({ form, rank, boxNodes, timeNodes }: Settings): number {
  if (form === 'weak') return 0;
  const order = (rank ?? MOST_RANK[form]) * Math.max(boxNodes ?? MOST_FIRST_NODES, timeNodes);
  return 2 * Float64Array.BYTES_PER_ELEMENT * order ** 2;
}
