import type { Expression, Problem, SystemFacts } from '@nagumo/core';
import { product } from '../space/grid.js';
import { surveyOf, systemFacts } from '../space/survey.js';
import type { AxisAnalysis } from './analysis.js';
import { Jets } from './jets.js';
import { denseWork, sparseWork, type AxisEstimate } from './scheme.js';
import { allRules, feedbackSlope } from './wall-rules.js';

/** The axis of each product that the formulas take, about. */
function productsIn(problem: Problem, formulas: readonly Expression[]): number[] {
  const jets = new Jets(problem);
  const distinct = new Map<string, readonly number[]>();
  for (const { field, orders } of formulas.flatMap((formula) =>
    jets.jetsIn(jets.expand(formula)),
  )) {
    distinct.set(`${field}:${orders.join()}`, orders);
  }
  return [...distinct.values()].flatMap((orders) =>
    [...orders.keys()].filter((axis) => orders[axis] > 0),
  );
}

/** A wall that feeds the fields back acts in N, at about the rate of L times its slope over k. */
function wallStiffness(
  problem: Problem,
  { rules }: AxisAnalysis,
  wavenumbers: readonly number[],
): number {
  const { samples } = surveyOf(problem);
  const shares = rules.flatMap((pairs, field) =>
    pairs.map((pair, axis) =>
      pair ? feedbackSlope(problem, pair, field, samples) / wavenumbers[axis] : 0,
    ),
  );
  return Math.min(1, Math.max(...shares));
}

export function axisFacts(
  problem: Problem,
  analysis: AxisAnalysis,
  estimates: readonly AxisEstimate[],
): { facts: SystemFacts; bytes: number } {
  const { fields } = problem;
  const wavenumbers = estimates.map(({ wavenumber }) => wavenumber);
  const pointwise = systemFacts(problem, analysis.split, wavenumbers);
  const size = fields.length * product(estimates.map(({ nodes }) => nodes));

  const [whole, rest] = [fields.map(({ equation }) => equation), analysis.split.rest].map(
    (formulas) => productsIn(problem, formulas),
  );
  const workOf = (axes: readonly number[]): number =>
    axes.reduce((sum, axis) => sum + estimates[axis].work, 0) / fields.length;
  const rules = allRules(analysis.rules);
  const slopes = rules.filter(({ kind }) => kind === 'derivative').length;
  const walls = rules.length > 0 ? 2 + (slopes * sparseWork(1)) / fields.length : 0;
  const transformed = new Set(analysis.split.terms.map(({ row }) => row)).size / fields.length;
  const transforms = estimates.reduce((sum, { nodes }) => sum + 2 * denseWork(nodes), 0);
  const source = rules.some(({ hasData }) => hasData) ? walls + workOf(whole) : 0;

  const facts = {
    ...pointwise,
    size,
    restRate:
      pointwise.restRate + pointwise.linearRate * wallStiffness(problem, analysis, wavenumbers),
    rateWork: pointwise.rateWork + workOf(whole) + walls,
    modalWork: pointwise.rateWork + workOf(rest) + transformed * transforms + source,
  };
  const maps = estimates.reduce((sum, { storage }) => sum + 4 * storage, 0);
  return { facts, bytes: 8 * (size * (8 + (2 * whole.length) / fields.length) + maps) };
}
