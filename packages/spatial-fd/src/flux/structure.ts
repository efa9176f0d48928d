// What a field's flux is made of: drift, diffusion along the axis, and a tensor's other entries.
import type { Expression } from '@nagumo/core';
import {
  add,
  constant,
  contains,
  derivative,
  differentiate,
  fold,
  isConstant,
  multiply,
  substitute,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import { isPointwise, replaceOutermost } from '@nagumo/numerics/internal';

export type Derivative = Expression & { kind: 'derivative' };

/** Rewrites the symbols outside derivatives, and the outermost derivatives as wholes. */
export function rewriteOutermost(
  formula: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  return replaceOutermost(formula, (node) =>
    'args' in node && node.kind !== 'derivative' ? undefined : (replace(node) ?? node),
  );
}

/** Puts a value in place of a symbol outside derivatives, or of an outermost derivative. */
export function replacing(formula: Expression, part: Expression, value: Expression): Expression {
  const numberOf = createNumbering();
  return rewriteOutermost(formula, (node) =>
    node.kind === part.kind && numberOf(node) === numberOf(part) ? value : undefined,
  );
}

/** ∂formula/∂part, with everything else that `replacing` leaves held still. */
export function sensitivity(formula: Expression, part: Expression): Expression {
  const name = '#part';
  const slope = differentiate(replacing(formula, part, symbol(name)), name);
  return substitute(slope, (other) => (other === name ? part : undefined));
}

const isSlopeOf = (node: Expression, field: string): node is Derivative =>
  node.kind === 'derivative' && symbolsOf(node).has(field);

const holdsSlopeOf = (formula: Expression, field: string): boolean =>
  contains(formula, (node) => isSlopeOf(node, field));

export const slopeOf = (field: string, axis: number): Expression =>
  derivative(symbol(field), axis, 1);

/** The part of a flux that is left where the field is level, if the field is carried by it. */
export function driftOf(flux: Expression, field: string): Expression | undefined {
  const drift = rewriteOutermost(flux, (node) =>
    isSlopeOf(node, field) ? constant(0) : undefined,
  );
  const isSingular = contains(drift, (n) => n.kind === 'constant' && !Number.isFinite(n.value));
  return symbolsOf(drift).has(field) && !isSingular ? drift : undefined;
}

/** The factor of ∂ₐu in a flux, or with `order` 2, of ∂ₐ²u in a rate. */
export function diffusivityOf(
  formula: Expression,
  field: string,
  axis: number,
  order = 1,
): Expression {
  const numberOf = createNumbering();
  const slopes = new Map<number, Derivative>();
  fold<void>(formula, (node) => {
    const along = isSlopeOf(node, field) && node.axis === axis && node.order === order;
    if (along && isPointwise(node.args[0])) slopes.set(numberOf(node), node);
  });
  const parts = [...slopes.values()].map((slope) =>
    multiply(sensitivity(formula, slope), differentiate(slope.args[0], field)),
  );
  return add(...parts);
}

/** The c of c·∂ₐu, where a rate holds such a term outside any flux. */
export function transportOf(rate: Expression, field: string, axis: number): Expression | undefined {
  const factor = sensitivity(rate, slopeOf(field, axis));
  return isConstant(factor, 0) || holdsSlopeOf(factor, field) ? undefined : factor;
}

/** Entry [a][b] is the factor of ∂ᵦu in the flux along a. */
export type Tensor = readonly (readonly Expression[])[];

export const coefficientsOf = (fluxes: readonly Expression[], field: string): Tensor =>
  fluxes.map((flux) => fluxes.map((_, axis) => sensitivity(flux, slopeOf(field, axis))));

/** The coefficients, if the fluxes are linear in the gradient and mix its components. */
export function tensorOf(fluxes: readonly Expression[], field: string): Tensor | undefined {
  if (fluxes.length < 2) return undefined;
  const tensor = coefficientsOf(fluxes, field);
  const mixes = tensor.some((row, a) => row.some((entry, b) => a !== b && !isConstant(entry, 0)));
  return mixes && !tensor.flat().some((entry) => holdsSlopeOf(entry, field)) ? tensor : undefined;
}
