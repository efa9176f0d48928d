import type { Expression } from '@nagumo/core';
import {
  add,
  constant,
  contains,
  format,
  multiply,
  subtract,
  withArguments,
  type LinearTerm,
} from '@nagumo/equations';
import type { FieldReader, Mesh } from './mesh.js';
import { centralStencil, staggeredStencil } from './stencil.js';

/** Σ weight·value, with one product for all values of equal weight. */
function weightedSum(terms: readonly (readonly [number, Expression])[]): Expression {
  const weights = [...new Set(terms.map(([weight]) => weight))].filter((weight) => weight !== 0);
  return weights
    .sort((a, b) => b - a)
    .reduce<Expression>((sum, weight) => {
      const values = terms.filter((term) => term[0] === weight).map(([, value]) => value);
      const part = multiply(Math.abs(weight), sumInPairs(values));
      return weight > 0 ? add(sum, part) : subtract(sum, part);
    }, constant(0));
}

/** Opposite neighbours are added first, so that a symmetric state stays symmetric to the last bit. */
function sumInPairs(values: readonly Expression[]): Expression {
  if (values.length <= 2) return add(...values);
  return add(add(values[0], values[1]), sumInPairs(values.slice(2)));
}

/**
 * Replaces the derivatives in a formula by second-order differences. The derivative of a flux (of
 * anything that holds an odd derivative along the same axis) is the difference of its values on the
 * cell's faces. Neighbouring cells share those, so the flux is conserved.
 */
export function discretise(formula: Expression, mesh: Mesh, read: FieldReader): Expression {
  const known = new Map<Expression, Map<string, Expression>>();

  function fieldAt(field: number, shift: readonly number[]): Expression {
    const axis = shift.findIndex((nodes) => !Number.isInteger(nodes));
    if (axis < 0) return read(field, shift);
    const [below, above] = [-1 / 2, 1 / 2].map((half) => shift.with(axis, shift[axis] + half));
    return multiply(1 / 2, add(fieldAt(field, below), fieldAt(field, above)));
  }

  function translate(node: Expression, shift: readonly number[]): Expression {
    if (node.kind === 'constant') return node;
    if (node.kind === 'symbol') {
      return mesh.meaningOf(
        node.name,
        (field) => fieldAt(field, shift),
        (axis) => mesh.coordinate(axis, shift[axis]),
      );
    }
    if (node.kind !== 'derivative')
      return withArguments(
        node,
        node.args.map((arg) => at(arg, shift)),
      );

    const { axis, order } = node;
    const [operand] = node.args;
    const isFlux = contains(
      operand,
      (inner) => inner.kind === 'derivative' && inner.axis === axis && inner.order % 2 === 1,
    );
    const onFace = !Number.isInteger(shift[axis]);
    const stencil = isFlux || onFace ? staggeredStencil(order) : centralStencil(order);
    const terms = [...stencil].map(
      ([distance, weight]) =>
        [weight, at(operand, shift.with(axis, shift[axis] + distance))] as const,
    );
    return multiply(mesh.spacing[axis] ** -order, weightedSum(terms));
  }

  function at(node: Expression, shift: readonly number[]): Expression {
    const byShift = known.get(node) ?? new Map<string, Expression>();
    const value = byShift.get(shift.join()) ?? translate(node, shift);
    known.set(node, byShift.set(shift.join(), value));
    return value;
  }

  return at(
    formula,
    mesh.spacing.map(() => 0),
  );
}

/** The product of each axis's central stencil, as shifts and weights. */
function tensorStencil(orders: readonly number[]): [number[], number][] {
  return orders.reduce<[number[], number][]>(
    (entries, order) =>
      entries.flatMap(([shift, weight]) =>
        [...centralStencil(order)].map(([distance, factor]): [number[], number] => [
          [...shift, distance],
          weight * factor,
        ]),
      ),
    [[[], 1]],
  );
}

/**
 * The same for a sum of constant-coefficient terms. Terms with a common factor share one stencil,
 * so that a Laplacian on square cells costs two multiplications.
 */
export function discretiseLinear(
  terms: readonly LinearTerm[],
  mesh: Mesh,
  read: FieldReader,
): Expression {
  const groups = new Map<
    string,
    { factor: Expression; weights: Map<string, [number, Expression]> }
  >();
  for (const { column, coefficient, orders } of terms) {
    const scale = orders.reduce((total, order, axis) => total / mesh.spacing[axis] ** order, 1);
    const key = `${column} ${scale} ${format(coefficient)}`;
    const group = groups.get(key) ?? {
      factor: multiply(coefficient, scale),
      weights: new Map<string, [number, Expression]>(),
    };
    groups.set(key, group);
    for (const [shift, weight] of tensorStencil(orders)) {
      const earlier = group.weights.get(shift.join())?.[0] ?? 0;
      group.weights.set(shift.join(), [earlier + weight, read(column, shift)]);
    }
  }
  return add(
    ...[...groups.values()].map(({ factor, weights }) =>
      multiply(factor, weightedSum([...weights.values()])),
    ),
  );
}
