import type { Expression } from '@nagumo/core';
import {
  add,
  contains,
  derivative,
  format,
  multiply,
  withArguments,
  type LinearTerm,
} from '@nagumo/equations';
import { fixedGain } from './fitted/gain.js';
import type { Derivative } from './flux/structure.js';
import { moved, type FieldReader, type Mesh, type Shift } from './mesh.js';
import {
  applyStencil,
  centralStencil,
  midpointStencil,
  staggeredStencil,
  weightedSum,
} from './stencil.js';

/** A formula's discrete value at a node or on a face. Discrete parts in it stay as they are. */
export type Sampler = (formula: Expression, shift: Shift) => Expression;

/**
 * Replaces the derivatives in formulas by differences. The derivative of a flux (of anything that
 * holds an odd derivative along the same axis) is the difference of its values on the cell's faces.
 * Nothing is differenced across the edge of a mask, except along the axis `unmasked`.
 */
export function samplerOf(mesh: Mesh, read: FieldReader, unmasked?: number): Sampler {
  const { order, spacing } = mesh.scheme;
  const known = new Map<Expression, Map<string, Expression>>();

  function fieldAt(field: number, shift: Shift): Expression {
    const axis = shift.findIndex((nodes) => !Number.isInteger(nodes));
    if (axis < 0) return read(field, shift);
    return applyStencil(midpointStencil(order), (d) => fieldAt(field, moved(shift, axis, d)));
  }

  /** One order at a time, with 0 on each closed face: the mask's form of a mirror. */
  function maskedDifference(node: Derivative, shift: Shift, staggered: boolean): Expression {
    const { axis } = node;
    if (!staggered) {
      return applyStencil(midpointStencil(2), (d) => at(node, moved(shift, axis, d)));
    }
    const lower = derivative(node.args[0], axis, node.order - 1);
    const onFace = !Number.isInteger(shift[axis]);
    const difference = applyStencil(staggeredStencil(1, 2), (d) => {
      const beside = moved(shift, axis, d);
      return onFace ? at(lower, beside) : mesh.within(beside, at(lower, beside));
    });
    const slope = multiply(1 / spacing[axis], difference);
    return onFace ? mesh.within(shift, slope) : slope;
  }

  function difference(node: Derivative, shift: Shift): Expression {
    const { axis } = node;
    const [operand] = node.args;
    const isFlux = contains(
      operand,
      (inner) => inner.kind === 'derivative' && inner.axis === axis && inner.order % 2 === 1,
    );
    const staggered = isFlux || !Number.isInteger(shift[axis]) || node.order % 2 === 0;
    if (mesh.mask && axis !== unmasked) return maskedDifference(node, shift, staggered);
    const stencil = (staggered ? staggeredStencil : centralStencil)(node.order, order);
    const sum = applyStencil(stencil, (d) => at(operand, moved(shift, axis, d)));
    return multiply(spacing[axis] ** -node.order, sum);
  }

  function translate(node: Expression, shift: Shift): Expression {
    if (node.kind === 'constant') return node;
    if (node.kind === 'derivative') return difference(node, shift);
    if (node.kind === 'symbol') {
      return mesh.meaningOf(
        node.name,
        (field) => fieldAt(field, shift),
        (axis) => mesh.coordinate(axis, shift[axis]),
      );
    }
    return withArguments(
      node,
      node.args.map((arg) => at(arg, shift)),
    );
  }

  function at(node: Expression, shift: Shift): Expression {
    const byShift = known.get(node) ?? new Map<string, Expression>();
    const value = byShift.get(shift.join()) ?? translate(node, shift);
    known.set(node, byShift.set(shift.join(), value));
    return value;
  }

  return at;
}

/** The product of each axis's central stencil, as shifts and weights. */
function tensorStencil(derivatives: readonly number[], order: number): [number[], number][] {
  return derivatives.reduce<[number[], number][]>(
    (entries, n) =>
      entries.flatMap(([shift, weight]) =>
        [...centralStencil(n, order)].map(([distance, factor]): [number[], number] => [
          [...shift, distance],
          weight * factor,
        ]),
      ),
    [[[], 1]],
  );
}

/**
 * The differences of a sum of constant-coefficient terms. Terms with a common factor share one
 * stencil, so that a Laplacian on square cells costs two multiplications.
 */
export function discretiseLinear(
  terms: readonly LinearTerm[],
  { scheme }: Mesh,
  read: FieldReader,
): Expression {
  const groups = new Map<
    string,
    { factor: Expression; weights: Map<string, [number, Expression]> }
  >();
  for (const { column, coefficient, orders } of terms) {
    const scale = orders.reduce(
      (total, n, axis) => (total * fixedGain(scheme, axis, n)) / scheme.spacing[axis] ** n,
      1,
    );
    const key = `${column} ${scale} ${format(coefficient)}`;
    const group = groups.get(key) ?? {
      factor: multiply(coefficient, scale),
      weights: new Map<string, [number, Expression]>(),
    };
    groups.set(key, group);
    for (const [shift, weight] of tensorStencil(orders, scheme.order)) {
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
