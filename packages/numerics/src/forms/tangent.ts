import type { Expression, WallCondition } from '@nagumo/core';
import {
  add,
  constant,
  differentiate,
  multiply,
  substitute,
  symbol,
  symbolsOf,
  withArguments,
} from '@nagumo/equations';
import { replaceOutermost } from '../space/formulas.js';
import type { RestatedProblem } from './capabilities.js';

/** The change of a formula when each named symbol changes as given. Operators are linear. */
export function variationOf(
  formula: Expression,
  changes: ReadonlyMap<string, Expression>,
): Expression {
  const operators = new Map<string, Expression>();
  const variations = new Map(changes);

  // A symbol stands in for each outermost derivative or operator.
  const pointwise = replaceOutermost(formula, (node) => {
    if (node.kind !== 'derivative' && node.kind !== 'operator') return undefined;
    const name = `#operator${operators.size}`;
    const inner = variationOf(node.args[0], changes);
    operators.set(name, node);
    if (inner.kind !== 'constant')
      variations.set(name, withArguments(node, node.args.with(0, inner)));
    return symbol(name);
  });
  const terms = [...symbolsOf(pointwise)].flatMap((name) => {
    const change = variations.get(name);
    return change ? [multiply(differentiate(pointwise, name), change)] : [];
  });
  return substitute(add(...terms), (name) => operators.get(name));
}

const variationName = (name: string): string => `#δ${name}`;

/**
 * The fields u, held still, followed by their variations δu with δu′ = (∂f/∂u) δu, to which
 * `withTime` adds ∂f/∂t. The walls are linearised in the same way.
 */
export function tangentProblem(problem: RestatedProblem, withTime: boolean): RestatedProblem {
  const changes = new Map(problem.fields.map(({ name }) => [name, symbol(variationName(name))]));
  const equations = [
    ...problem.fields.map(({ equation }) => equation),
    ...(problem.alongside ?? []),
  ];
  const varied = equations.map((equation) => substitute(equation, (name) => changes.get(name)));
  if (withTime) changes.set('t', constant(1));

  const zero = constant(0);
  const still = problem.fields.map(({ name }) => ({ name, equation: zero, initial: zero }));
  const variations = problem.fields.map(({ name, equation }) => ({
    name: variationName(name),
    equation: variationOf(equation, changes),
    initial: zero,
  }));
  const extend = (side: readonly WallCondition[]): WallCondition[] => [
    ...side,
    ...side.map((wall) => ({ ...wall, data: variationOf(wall.data, changes) })),
  ];
  return {
    ...problem,
    fields: [...still, ...variations],
    axes: problem.axes.map(({ walls, ...axis }) => ({
      ...axis,
      walls: walls && [extend(walls[0]), extend(walls[1])],
    })),
    alongside: [...equations, ...varied],
    linearises: { problem, withTime },
  };
}
