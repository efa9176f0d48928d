import type { Expression, Problem } from '@nagumo/core';
import {
  add,
  constant,
  differentiate,
  fold,
  multiply,
  subtract,
  symbol,
  withArguments,
} from '@nagumo/equations';
import { constantData, holdsField, type WallPair } from '@nagumo/numerics/internal';

/**
 * Sines and cosines satisfy walls with zero data. Constant data are met by writing u = w + ℓ, with
 * ℓ constant or linear along one axis, and solving for w. Returns ℓ, or undefined if none fits.
 */
export function liftOf(
  problem: Problem,
  walls: readonly (WallPair | undefined)[],
): Expression | undefined {
  const conditions = walls.flatMap(
    (pair, axis) =>
      pair?.map((wall, side) => ({
        axis,
        side,
        kind: wall.kind,
        data: constantData(problem, wall) ?? NaN,
        position: problem.axes[axis].range[side],
      })) ?? [],
  );
  const values = conditions.filter(({ kind }) => kind === 'value');
  const slopes = conditions.filter(({ kind, data }) => kind === 'derivative' && data !== 0);
  const [anchor = { data: 0, position: 0, axis: slopes[0]?.axis }] = values;
  if (conditions.some(({ data }) => Number.isNaN(data))) return undefined;
  if (slopes.length === 0 && values.every(({ data }) => data === anchor.data)) {
    return constant(anchor.data);
  }

  if ([...values, ...slopes].some(({ axis }) => axis !== anchor.axis)) return undefined;
  const gradients = conditions
    .filter(({ axis, kind }) => axis === anchor.axis && kind === 'derivative')
    .map(({ side, data }) => (side === 0 ? -data : data));
  if (gradients.length === 2 && gradients[0] !== gradients[1]) return undefined;
  const [gradient = (values[1].data - anchor.data) / (values[1].position - anchor.position)] =
    gradients;
  const distance = subtract(symbol(problem.axes[anchor.axis].name), anchor.position);
  return add(anchor.data, multiply(gradient, distance));
}

/** The derivative of a formula that holds no field is taken exactly: it need not fit any basis. */
export function exactDerivatives(problem: Problem, formula: Expression): Expression {
  return fold<Expression>(formula, (node, args) => {
    if (node.kind !== 'derivative' || holdsField(problem, args[0]))
      return withArguments(node, args);
    let [result] = args;
    for (let n = 0; n < node.order; n++)
      result = differentiate(result, problem.axes[node.axis].name);
    return result;
  });
}

/** The equation for w. The fractional Laplacian of u is taken to be that of w. */
export function liftedEquation(
  problem: Problem,
  equation: Expression,
  lifts: readonly Expression[],
): Expression {
  const liftByName = new Map(problem.fields.map(({ name }, field) => [name, lifts[field]]));
  return fold<Expression>(equation, (node, args) => {
    if (node.kind === 'symbol') return add(node, liftByName.get(node.name) ?? 0);
    if (node.kind === 'operator' && node.args[0].kind === 'symbol') return node;
    return withArguments(node, args);
  });
}
