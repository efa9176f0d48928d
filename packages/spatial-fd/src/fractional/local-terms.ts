// Whatever is not fractional is left to the ordinary differences.
import type { Backend, Expression, Problem, SystemFacts, Verdict } from '@nagumo/core';
import { fold, withArguments } from '@nagumo/equations';
import type { RestatedProblem } from '@nagumo/numerics';
import { trigonometricBases, type Discretisation, type Scope } from '@nagumo/numerics/internal';
import { checkDifferences } from '../check.js';
import { differencesOf } from '../provider.js';
import { centralResponse } from '../stencil.js';
import { isFractional, spacingsOf } from './scheme.js';

/** Other equations, with which every field still feels the walls that it did. */
function withEquations(
  problem: RestatedProblem,
  equations: readonly Expression[],
): RestatedProblem {
  return {
    ...problem,
    // Central differences are linear, so linearised equations give their exact Jacobian.
    solver: { ...problem.solver, advection: 'central' },
    fields: problem.fields.map((field, row) => ({ ...field, equation: equations[row] })),
    alongside: [...problem.fields.map(({ equation }) => equation), ...(problem.alongside ?? [])],
  };
}

/** The equations with a stand-in for each fractional Laplacian: its operand. */
export function withoutOperators({ fields }: Problem): Expression[] {
  return fields.map(({ equation }) =>
    fold<Expression>(equation, (node, args) =>
      isFractional(node) ? args[0] : withArguments(node, args),
    ),
  );
}

export function checkLocalTerms(problem: Problem): Verdict<SystemFacts> {
  return checkDifferences(withEquations(problem, withoutOperators(problem)));
}

export function localDifferences(
  problem: RestatedProblem,
  equations: readonly Expression[],
  scope: Scope,
): Discretisation {
  const local = withEquations(problem, equations);
  return differencesOf(local, scope);
}

/** Bases whose derivatives are those of the ordinary differences. */
export function localBases(
  problem: Problem,
  backend: Backend,
): ReturnType<typeof trigonometricBases> {
  const spacings = spacingsOf(problem);
  return trigonometricBases(backend, problem.axes, (axis, k, order) =>
    centralResponse(spacings[axis], k, order),
  );
}
