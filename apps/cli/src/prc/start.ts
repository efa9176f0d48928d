// The problem that `prc` poses, and where its search begins.
import { NagumoError, suggestName, type Problem, type Solver } from '@nagumo/core';
import { followCycle, oscillator, startingFrom } from '@nagumo/prc';
import { withSetting, type LoadedProblem } from '../problem-command.js';
import { shortNumber } from '../terminal/text.js';
import type { PrcFlags } from './flags.js';

/** A file's steps and tolerance serve its runs. Those of the flags are meant for this analysis. */
function posed(
  solver: Solver,
  problem: Problem,
  { solver: flags = {}, set = {} }: LoadedProblem['overrides'],
): Problem {
  const kept = solver.restrictTo(oscillator, problem);
  const given = Object.entries(problem.solver).filter(
    ([key]) => key in flags || `solver.${key}` in set,
  );
  return { ...kept, solver: { ...kept.solver, ...Object.fromEntries(given) } };
}

export function startOf(
  solver: Solver,
  loaded: LoadedProblem,
  { followFrom: from, periodGuess: period }: PrcFlags,
): { problem: Problem; guess?: { period: number } } {
  const problem = posed(solver, loaded.problem, loaded.overrides);
  if (!from) return { problem, guess: period === undefined ? undefined : { period } };

  const [name, first] = from;
  if (!Object.hasOwn(problem.parameters, name)) {
    const remedy = suggestName(name, Object.keys(problem.parameters));
    throw new NagumoError('input', `There is no parameter "${name}".`, { remedy });
  }
  const problemAt = (value: number): Problem =>
    posed(solver, withSetting(loaded, name, value), loaded.overrides);
  const { points, isComplete } = followCycle(solver, problemAt, first, problem.parameters[name]);
  const last = points[points.length - 1];
  if (isComplete) return { problem: startingFrom(problem, last), guess: last };
  throw new NagumoError(
    'computation',
    `The stable cycle ends on the way to ${name} = ${shortNumber(problem.parameters[name])}. It was last found at ` +
      `${name} = ${shortNumber(last.value)}, with a period of ${shortNumber(last.period)} and a second ` +
      `multiplier of modulus ${shortNumber(last.contraction, 3)}.`,
    { remedy: `Set ${name} to a value short of that.` },
  );
}
