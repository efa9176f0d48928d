import type { Problem, SystemFacts, Verdict } from '@nagumo/core';
import { evaluate, symbolsOf } from '@nagumo/equations';
import {
  basesOf,
  diagonalSplit,
  placementOf,
  reaction,
  ruledOutBy,
  spacingOf,
  surveyOf,
  systemFacts,
  unknownOperator,
  wallsOf,
} from '@nagumo/numerics';
import { highestOrder, reachAlong } from './reach.js';

/** Its error on a given grid is typically that of a spectral method on a far coarser one. */
const COST_OF_SECOND_ORDER = 100;

function obstacle(problem: Problem): string | undefined {
  if (problem.axes.length === 0) return 'needs a domain';
  const operator = unknownOperator(problem, []);
  if (operator) return `cannot treat ${operator}(…)`;

  for (const [axis, { name, size, walls }] of problem.axes.entries()) {
    const order = highestOrder(problem, axis);
    if (walls && order > 1 && order % 2 === 1) {
      return `has no wall conditions for a derivative of order ${order} along ${name}`;
    }
    const fewest = reachAlong(problem, axis) + (walls ? 2 : 0);
    if (size < fewest) return `needs at least ${fewest} nodes along ${name}`;
  }
  return undefined;
}

/**
 * A slope that depends on the fields, ∂u/∂n = −βu, belongs to N. It acts on the outermost cell at
 * about the rate of L times βh/2.
 */
function wallStiffness(problem: Problem, spacing: readonly number[]): number {
  const step = 1e-6;
  let largest = 0;
  for (const sample of surveyOf(problem).samples) {
    for (const [axis, pair] of wallsOf(problem).flatMap((walls) => [...walls.entries()])) {
      for (const { data } of pair ?? []) {
        for (const { name } of problem.fields) {
          const change =
            evaluate(data, { ...sample, [name]: sample[name] + step }) - evaluate(data, sample);
          largest = Math.max(largest, (Math.abs(change / step) * spacing[axis]) / 2 || 0);
        }
      }
    }
  }
  return largest;
}

export function checkDifferences(problem: Problem): Verdict<SystemFacts> {
  const declined = obstacle(problem);
  if (declined) return { declined };

  const spacing = problem.axes.map((axis) => spacingOf(axis, placementOf(problem)));
  const split = diagonalSplit(problem, basesOf(problem));
  const facts = systemFacts(
    problem,
    split,
    spacing.map((h) => 2 / h),
  );
  const restRate = facts.restRate + facts.linearRate * wallStiffness(problem, spacing);
  const feedback = wallsOf(problem)
    .flat(2)
    .some((wall) => wall && problem.fields.some(({ name }) => symbolsOf(wall.data).has(name)));
  const padded = problem.axes.some(({ walls }) => walls);
  return {
    cost: COST_OF_SECOND_ORDER,
    reason: 'second order, for any local terms and walls',
    facts: { ...facts, restRate },
    withholds: {
      ...ruledOutBy(split),
      ...(feedback && { [reaction.name]: 'a wall depends on the fields' }),
    },
    bytes: 8 * facts.size * (padded ? 4 : 3),
  };
}
