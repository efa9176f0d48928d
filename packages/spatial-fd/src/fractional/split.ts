import type { Problem } from '@nagumo/core';
import { evaluate, type LinearSplit, type LinearTerm } from '@nagumo/equations';
import { basesOf, diagonalSplit, keepTerms, splitOf } from '@nagumo/numerics/internal';
import { isLineScheme, schemeOf } from './scheme.js';

const alphaOf = ({ parameters }: Problem, { fractional }: LinearTerm): number | undefined =>
  fractional && evaluate(fractional, parameters);

/** The order of the first fractional Laplacian that a field's equation takes of the field itself. */
export function ownOrder(
  problem: Problem,
  terms: readonly LinearTerm[],
  field: number,
): number | undefined {
  const own = terms.find(
    ({ row, column, fractional }) => row === field && column === field && fractional,
  );
  return own && alphaOf(problem, own);
}

/** A scheme on lines has another eigenbasis for each order, and none in common with a derivative. */
export function fractionalSplit(problem: Problem): LinearSplit {
  if (!isLineScheme(schemeOf(problem))) return diagonalSplit(problem, basesOf(problem));
  const split = splitOf(problem);
  return keepTerms(problem, split, (term) => {
    const order = ownOrder(problem, split.terms, term.row);
    const isPlain = term.row === term.column && term.orders.every((n) => n === 0);
    return isPlain && order !== undefined && (alphaOf(problem, term) ?? order) === order;
  });
}
