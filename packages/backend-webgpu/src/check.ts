import { rounded } from '@nagumo/core';
import type { BackendFacts, Expression, Problem, Verdict } from '@nagumo/core';
import { contains, symbolsOf } from '@nagumo/equations';
import { wallFormulas } from '@nagumo/numerics/internal';
import { lacksWebgpu } from './adapter.js';

export const NAME = 'webgpu';

/** The most by which single precision rounds a number, relative to it. */
const ROUNDING = 2 ** -24;
/** Roundings that could add up to this earn a warning of their own. */
const VISIBLE_DRIFT = 1e-2;

/** The host evaluates functions and tables of position alone, and those of time alone. */
function callsHostAtNodes(problem: Problem, formula: Expression): boolean {
  return contains(formula, (node) => {
    if (node.kind !== 'function' && node.kind !== 'data') return false;
    const inputs = symbolsOf(node);
    const takes = ({ name }: { name: string }): boolean => inputs.has(name);
    return problem.fields.some(takes) || (inputs.has('t') && problem.axes.some(takes));
  });
}

function obstacleTo(problem: Problem): string | undefined {
  const { fields, events, solver } = problem;
  if (solver.backend !== NAME) return 'is single precision, so it runs only when asked for';
  if (lacksWebgpu()) return 'needs a browser with WebGPU, and a page from https or localhost';
  if (events?.length) return 'cannot treat events';
  if (problem.constraints) return 'cannot treat constraints or integrals';
  if (fields.some(({ noise }) => noise)) return 'cannot treat noise';
  const formulas = [...fields.map(({ equation }) => equation), ...wallFormulas(problem)];
  if (formulas.some((formula) => callsHostAtNodes(problem, formula))) {
    return 'cannot call a JavaScript function or a table of a field, or of both time and position';
  }
  return undefined;
}

function warningsFor({ time, solver }: Problem): string[] {
  const warnings = [
    'The backend webgpu computes in single precision: each step keeps about 7 digits, and a run fewer.',
  ];
  const steps = (time.end - time.start) / (solver.dt ?? Infinity);
  if (steps * ROUNDING > VISIBLE_DRIFT) {
    warnings.push(
      `Over ${rounded(steps)} steps, single precision may lose up to ${rounded(steps * ROUNDING)} ` +
        'times the size of a field, since changes below its last digit are dropped. Use a larger dt.',
    );
  }
  return warnings;
}

export function checkProblem(problem: Problem): Verdict<BackendFacts> {
  const declined = obstacleTo(problem);
  if (declined) return { declined };
  return {
    cost: 1,
    reason: 'it was asked for',
    facts: { threads: 1, hasDevice: true },
    warnings: warningsFor(problem),
  };
}
