import type { Problem } from '../contracts/problem.js';
import type { Explanation } from '../contracts/run.js';
import { NagumoError } from '../errors.js';
import { givenOptions } from './options.js';

type Explain = (problem: Problem) => Explanation;

function tried(explain: Explain, problem: Problem): Explanation | undefined {
  try {
    return explain(problem);
  } catch (error) {
    if (error instanceof NagumoError) return undefined;
    throw error;
  }
}

/**
 * For a problem that no plan fits: the solver keys to leave out, if that helps. From none at all,
 * each key is taken back unless it leaves no plan, or one with a further warning.
 */
export function keysToLeaveOut(problem: Problem, explain: Explain): string | undefined {
  const given = givenOptions(problem);
  let kept: Problem['solver'] = {};
  let best = given.length > 0 && tried(explain, { ...problem, solver: kept });
  if (!best) return undefined;
  const obstacles: string[] = [];
  for (const [key, value] of given) {
    const solver: Problem['solver'] = { ...kept, [key]: value };
    const next = tried(explain, { ...problem, solver });
    if (next && next.warnings.length <= best.warnings.length) [kept, best] = [solver, next];
    else obstacles.push(`"${key}: ${String(value)}"`);
  }
  const { space, integrator } = best.plan;
  return `Leave out ${obstacles.join(' and ')}, and it runs with space ${space} and integrator ${integrator}.`;
}
