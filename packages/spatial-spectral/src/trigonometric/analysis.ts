import type { AxisBasis, Expression, Problem } from '@nagumo/core';
import { argumentsOf, evaluate, fold, format, type LinearSplit } from '@nagumo/equations';
import type { RestatedProblem } from '@nagumo/numerics';
import {
  basesKey,
  basesOf,
  diagonalSplit,
  isFixed,
  isDifferentiated,
  isPointwise,
  unknownOperator,
  wallsOf,
} from '@nagumo/numerics/internal';
import { liftedEquation, liftOf } from './lifting.js';
import { basesAfterDerivative, basesOfFormula } from './symmetry.js';
import { waveSumOf, type WaveTerm } from './wave-sum.js';

/** A problem as the trigonometric space sees it. */
export interface Analysis {
  /** Its equations are those of w = u − ℓ. */
  readonly lifted: RestatedProblem;
  readonly lifts: readonly Expression[];
  /** By field and axis. */
  readonly bases: readonly (readonly AxisBasis[])[];
  readonly split: LinearSplit;
}

/** Every differentiated term in a formula, at any depth. */
function allTerms(problem: Problem, formula: Expression): WaveTerm[] {
  if (isPointwise(formula)) return [];
  const { terms, remainder } = waveSumOf(problem, formula);
  const inner = [...terms.map(({ operand }) => operand), ...argumentsOf(remainder)];
  return [...terms, ...inner.flatMap((part) => allTerms(problem, part))];
}

/** Why the order α of some fractional Laplacian will not do. */
function faultyOrder(problem: Problem): string | undefined {
  const { fields, parameters } = problem;
  const orders: Expression[] = [];
  for (const { equation } of fields) {
    fold<void>(equation, (node) => {
      if (node.kind === 'operator') orders.push(node.args[1]);
    });
  }
  for (const order of orders) {
    if (!isFixed(problem, order)) {
      return 'needs a constant order in fractional_laplacian';
    }
    const alpha = evaluate(order, parameters);
    if (!(alpha > 0 && alpha <= 2)) {
      return `needs an order in (0, 2] in fractional_laplacian, not ${alpha}`;
    }
  }
  return undefined;
}

function obstacleIn({ lifted, bases }: Analysis, term: WaveTerm): string | undefined {
  if (basesOfFormula(lifted, bases, term.operand)) return undefined;
  const operand = format(term.operand, { dimension: lifted.axes.length });
  return `cannot differentiate ${operand}, which is neither even nor odd about the walls`;
}

export function analyse(problem: RestatedProblem): Analysis | { declined: string } {
  if (problem.axes.length === 0) return { declined: 'needs a domain' };
  const operator = unknownOperator(problem, ['fractional_laplacian']);
  if (operator) return { declined: `cannot treat ${operator}(…)` };
  const faulty = faultyOrder(problem);
  if (faulty) return { declined: faulty };
  const narrow = problem.axes.find(({ walls, size }) => walls && size < 3);
  if (narrow) return { declined: `needs at least 3 nodes along ${narrow.name}` };

  const walls = wallsOf(problem);
  const lifts = walls.map((ofField) => liftOf(problem, ofField));
  if (!lifts.every((lift) => lift !== undefined)) {
    const { name } = problem.fields[lifts.indexOf(undefined)];
    return {
      declined: `needs walls that a constant or a straight line satisfies, unlike those of ${name} (chebyshev and fd take any walls)`,
    };
  }
  const fields = problem.fields.map((field) => ({
    ...field,
    equation: liftedEquation(problem, field.equation, lifts),
  }));
  const alongside = [
    ...problem.fields.map(({ equation }) => equation),
    ...(problem.alongside ?? []),
  ];
  const lifted = { ...problem, fields, alongside };
  const bases = basesOf(problem);
  const split = diagonalSplit(lifted, bases);
  const analysis = { lifted, lifts, bases, split };

  for (const term of split.rest.flatMap((rest) => allTerms(lifted, rest))) {
    const declined = obstacleIn(analysis, term);
    if (declined) return { declined };
    const order = problem.axes.findIndex(
      ({ walls }, a) => walls && term.orders[a] > 1 && term.orders[a] % 2,
    );
    if (order >= 0) {
      return { declined: `has no wall conditions for a derivative of order ${term.orders[order]}` };
    }
  }
  return analysis;
}

/** Whether some term's symmetry about the walls is not its equation's, which spoils convergence. */
export function breaksSymmetry({ lifted, bases, split }: Analysis): boolean {
  return split.rest.some((rest, row) => {
    // A field that is never differentiated needs no series of its own.
    if (!lifted.axes.some((_, axis) => isDifferentiated(lifted, row, axis))) return false;
    const { terms, remainder } = waveSumOf(lifted, rest);
    const results = terms.map(({ operand, orders }) =>
      basesAfterDerivative(basesOfFormula(lifted, bases, operand) ?? [], orders),
    );
    if (!isPointwise(remainder)) results.push(basesOfFormula(lifted, bases, remainder) ?? []);
    return results.some((result) => basesKey(result) !== basesKey(bases[row]));
  });
}
