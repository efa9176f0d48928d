// Finds kernels h(s, t) = g(s)·exp(ct), whose integrals follow from a recurrence.
import type { Expression, Problem } from '@nagumo/core';
import { evaluate, symbolsOf } from '@nagumo/equations';
import { isFixed } from '@nagumo/numerics/internal';

/** ∂/∂t of a formula that is linear in t with a constant slope; otherwise NaN. */
function slopeOf(problem: Problem, formula: Expression): number {
  if (!symbolsOf(formula).has('t')) return 0;
  if (formula.kind === 'symbol') return 1;
  if (formula.kind !== 'apply') return NaN;
  const [a, b] = formula.args.map((arg) => slopeOf(problem, arg));
  const numberAt = (i: number): number =>
    isFixed(problem, formula.args[i]) ? evaluate(formula.args[i], problem.parameters) : NaN;
  switch (formula.operation) {
    case 'add':
      return a + b;
    case 'subtract':
      return a - b;
    case 'negate':
      return -a;
    case 'multiply':
      return isFixed(problem, formula.args[0]) ? numberAt(0) * b : a * numberAt(1);
    case 'divide':
      return a / numberAt(1);
    default:
      return NaN;
  }
}

/** The constant c with ∂h/∂t = c·h, as far as the formula shows one; otherwise NaN. */
export function growthOf(problem: Problem, integrand: Expression): number {
  if (!symbolsOf(integrand).has('t')) return 0;
  if (integrand.kind !== 'apply') return NaN;
  const { operation, args } = integrand;
  if (operation === 'exp') return slopeOf(problem, args[0]);
  const [a, b] = args.map((arg) => growthOf(problem, arg));
  switch (operation) {
    case 'add':
    case 'subtract':
      return a === b ? a : NaN;
    case 'negate':
      return a;
    case 'multiply':
      return a + b;
    case 'divide':
      return a - b;
    default:
      return NaN;
  }
}
