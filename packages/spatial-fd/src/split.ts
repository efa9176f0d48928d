import type { AxisBasis, Problem } from '@nagumo/core';
import type { LinearSplit } from '@nagumo/equations';
import {
  basisBetween,
  keepsModes,
  keepTerms,
  placementOf,
  splitOf,
  wallsOf,
} from '@nagumo/numerics';

/** By field and axis, the eigenvectors of the second difference between that field's walls. */
export function basesOf(problem: Problem): AxisBasis[][] {
  const placement = placementOf(problem);
  return wallsOf(problem).map((walls) => walls.map((pair) => basisBetween(pair, placement)));
}

/** L keeps the terms that are diagonal in those bases. */
export function diagonalSplit(problem: Problem): LinearSplit {
  const bases = basesOf(problem);
  return keepTerms(problem, splitOf(problem), (term) => keepsModes(term, bases));
}
