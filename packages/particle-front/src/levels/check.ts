import { rightHandSide, rounded } from '@nagumo/core';
import type { Problem, SystemFacts, Verdict } from '@nagumo/core';
import { ownJacobian, splitOf, systemFacts } from '@nagumo/numerics/internal';
import { frontOf, type Front } from '../front.js';
import { plateauOf, steepestPart } from '../initial-data.js';
import { LEVEL_ENTRIES, particlesOf, type Division } from './ladder.js';
import { exchangesLevels, LEEWAY } from './walls.js';

const FEWEST_PARTS = 4;
const FEWEST_WITH_EXCHANGE = 8;
/** In spacings: how far the initial data may miss the value at a wall. */
const MISMATCH = 0.25;
/** Of the length of a state: the time loop's, the reaction's, a frame's. */
const ARRAYS = 12;

/** Half levels find the speed of a bistable front far better, but that of a pulled one worse. */
export const divisionOf = ({ solver, axes }: Problem, { isPulled }: Front): Division => ({
  parts: Number(solver.levels ?? axes[0].size),
  halfLevels: Boolean(solver['half-levels'] ?? !isPulled),
});

/** How many positions a state has room for, and its whole length. */
export function sizesOf(front: Front, division: Division): { capacity: number; size: number } {
  const capacity = exchangesLevels(front) ? LEEWAY * division.parts : particlesOf(division);
  return { capacity, size: exchangesLevels(front) ? capacity + LEVEL_ENTRIES : capacity };
}

function conflictAtWalls(problem: Problem, front: Front, spacing: number): string | undefined {
  const { sign, bounds } = front.data;
  const [{ name }] = problem.fields;
  for (const [side, end] of front.ends.entries()) {
    if (end.kind === 'open') continue;
    const given = end.dataAt(problem.time.start);
    if (end.kind === 'slope' && !(given > 0)) {
      return `needs ${name} to ${sign > 0 ? 'rise' : 'fall'} at ${end.name} as it does inside (a derivative is taken outwards)`;
    }
    if (end.kind === 'value' && !(Math.abs(given - bounds[side]) <= MISMATCH * spacing)) {
      return `needs initial data that meets the value ${rounded(sign * given, 6)} at ${end.name}, but ${name} starts at ${rounded(sign * bounds[side], 6)} there`;
    }
  }
  return undefined;
}

export function checkLevels(problem: Problem): Verdict<SystemFacts> {
  const front = frontOf(problem);
  if (typeof front === 'string') return { declined: front };
  const division = divisionOf(problem, front);
  const { parts } = division;
  const fewest = exchangesLevels(front) ? FEWEST_WITH_EXCHANGE : FEWEST_PARTS;
  if (!Number.isInteger(parts) || parts < fewest) {
    return { declined: `needs a whole number of levels, ${fewest} or more` };
  }

  const { data } = front;
  const spacing = (data.bounds[1] - data.bounds[0]) / parts;
  const steepest = steepestPart(data, spacing);
  const plateau = plateauOf(data);
  const flaw = (what: string, x: number): Verdict<SystemFacts> => ({
    declined: `needs smooth, strictly monotone initial data, but it ${what} near ${problem.axes[0].name} = ${rounded(x, 3)}`,
  });
  if (steepest.width === 0) return flaw('jumps', steepest.position);
  if (plateau !== undefined) return flaw('is flat', plateau);
  const conflict = conflictAtWalls(problem, front, spacing);
  if (conflict) return { declined: conflict };

  const { size } = sizesOf(front, division);
  const facts = systemFacts(problem, splitOf(problem), [2 / steepest.width]);
  const why = 'particles enter and leave at the walls';
  return {
    cost: 1,
    reason: `the front is monotone, and ${particlesOf(division)} particles follow its levels`,
    facts: { ...facts, size },
    withholds: exchangesLevels(front) ? { [rightHandSide.name]: why, [ownJacobian.name]: why } : {},
    warnings: front.warnings,
    bytes: 8 * ARRAYS * size,
  };
}
