import type { Problem } from '@nagumo/core';
import { evaluate, type LinearTerm } from '@nagumo/equations';
import { derivativeOrder } from './formulas.js';
import { splitOf } from './split.js';

const orderOf = ({ orders }: LinearTerm): number => orders.reduce((a, b) => a + b, 0);

/**
 * A warning if a field diffuses backwards, as with −uₓₓ or +uₓₓₓₓ. It looks only at equations whose
 * leading terms are linear, hold their own field alone, and are of the problem's highest order.
 */
export function illPosedWarning(problem: Problem): string | undefined {
  const { fields, parameters } = problem;
  const highest = Math.max(...fields.map(({ equation }) => derivativeOrder(equation)));
  if (highest === 0 || highest % 2 === 1) return undefined;
  const { terms, rest } = splitOf(problem);
  if (terms.some(({ fractional }) => fractional)) return undefined;

  // The derivative multiplies a wave by (ik)ⁿ.
  const amplifies = ({ coefficient, orders }: LinearTerm): boolean =>
    orders.includes(highest) && (-1) ** (highest / 2) * evaluate(coefficient, parameters) > 0;
  const leading = terms.filter((term) => orderOf(term) === highest);
  const culprit = leading
    .filter(amplifies)
    .find(
      ({ row }) =>
        derivativeOrder(rest[row]) < highest &&
        leading.every((term) => term.row !== row || term.column === row),
    );
  if (!culprit) return undefined;
  return (
    `The derivative of order ${highest} in the equation of ${fields[culprit.row].name} makes ` +
    'the shortest waves grow fastest, so the problem is ill-posed. Check its sign.'
  );
}
