import { isAdaptive, toleranceOf, type Problem, type SolverOptions } from '@nagumo/core';
import type { Rung } from './ladder.js';
import { ascend, joined, listChanges, withOptions } from './trials.js';
import type { Ascent, Trial, Trials } from './trials.js';

/** The solver key by which a problem's steps are refined. */
export type StepKey = 'dt' | 'steps' | 'tolerance';

export interface TimeRung extends Rung {
  /** The value of the key. */
  readonly setting: number;
}

const MOST_RUNGS = 5;
const TOLERANCE_RATIO = 30;
const LEAST_TOLERANCE = 1e-14;

export function stepKeyOf(problem: Problem): StepKey {
  if (isAdaptive(problem)) return 'tolerance';
  return problem.solver.dt === undefined ? 'steps' : 'dt';
}

/** The equal steps into which the loop cuts the time between two frames. */
function stepTaken({ solver: { dt = Infinity }, time }: Problem): number {
  const stretch = Math.min(time.every, time.end - time.start);
  return stretch / Math.ceil(stretch / Math.min(dt, stretch) - 1e-9);
}

function settingAt(problem: Problem, level: number): number {
  const key = stepKeyOf(problem);
  if (key === 'dt') return stepTaken(problem) / 2 ** level;
  if (key === 'steps') return Number(problem.solver.steps) * 2 ** level;
  return Math.max(toleranceOf(problem) / TOLERANCE_RATIO ** level, LEAST_TOLERANCE);
}

/**
 * Frames, or stability, may hold steps shorter than the tolerance would. A tighter tolerance then
 * changes nothing, so the steps are also bounded by a falling share of their first mean length.
 */
function refinement(problem: Problem, level: number, firstSteps: number): SolverOptions {
  const key = stepKeyOf(problem);
  const refined = { [key]: settingAt(problem, level) };
  if (key !== 'tolerance') return refined;
  const { start, end } = problem.time;
  const longest = Math.min(problem.solver['longest-step'] ?? Infinity, (end - start) / firstSteps);
  return { ...refined, 'longest-step': longest / 1.5 ** level };
}

function obstacle({ fields, solver }: Problem): string | undefined {
  if (fields.some(({ noise }) => noise)) {
    return 'With noise, other steps draw other random numbers, so paths do not converge.';
  }
  if (solver.times !== undefined) return 'Steps at listed times cannot be refined.';
  return undefined;
}

/** Halves the steps, or tightens the tolerance, on the problem's own grid. */
export async function refineTime(
  trials: Trials,
  problem: Problem,
  first: Trial,
  floor: number,
): Promise<Ascent<TimeRung>> {
  const failure = obstacle(problem);
  if (failure) return { failure };
  async function rungAt(level: number): Promise<TimeRung> {
    const refined = withOptions(problem, refinement(problem, level, first.steps));
    const { last, steps } = level === 0 ? first : await trials.run(refined);
    const values = joined(Object.values(last.fields));
    return { values, resolution: steps, setting: settingAt(problem, level) };
  }
  const diagnose = (rungs: readonly Rung[]): string =>
    `Shorter steps change the result by ${listChanges(rungs)}, which does not converge. ` +
    'The solution may be chaotic; over a shorter time it would converge.';
  return ascend(rungAt, MOST_RUNGS, floor, diagnose);
}
