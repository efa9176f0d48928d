import type { Expression, Problem } from '@nagumo/core';
import { evaluate, splitLinear, symbolsOf } from '@nagumo/equations';
import { isPointwise } from '@nagumo/numerics/internal';

/** u_t = ν u_xx + f(u). */
export interface ScalarEquation {
  readonly diffusivity: number;
  readonly reaction: Expression;
}

/** The problem's equation in that form, or why it has none. */
export function scalarEquation(problem: Problem): ScalarEquation | string {
  const { axes, fields, parameters } = problem;
  if (axes.length !== 1 || fields.length !== 1) return 'needs one field on one axis';
  const [{ name }] = fields;
  const { terms, rest } = splitLinear(problem, { reactions: false });
  const [reaction] = rest;
  const isDiffusion = terms.every(({ orders, fractional }) => orders[0] === 2 && !fractional);
  const diffusivity = terms.reduce((sum, term) => sum + evaluate(term.coefficient, parameters), 0);
  if (!isDiffusion || !(diffusivity > 0) || !isPointwise(reaction)) {
    return `needs the form D*laplacian(${name}) + f(${name}), with a constant D above 0`;
  }
  const other = [...symbolsOf(reaction)].find(
    (used) => used !== name && !Object.hasOwn(parameters, used),
  );
  if (other !== undefined) return `needs a reaction in ${name} alone, but it depends on ${other}`;
  return { diffusivity, reaction };
}
