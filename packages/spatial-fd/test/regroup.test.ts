import {
  add,
  divide,
  fold,
  multiply,
  negate,
  operations,
  subtract,
  symbol,
} from '@nagumo/equations';
import { describe, expect, it } from 'vitest';
import { regrouping } from '../src/regroup.js';

const values = { u: 3, v: 5, west: 7, east: 11, h: 0.25, D: 2, F: 0.5 };
const [u, v, west, east, h, D, F] = Object.keys(values).map(symbol);
const pointwise = { u: { array: 0 }, v: { array: 1 } };
const stencil = { ...pointwise, west: { array: 0, shift: [-1] }, east: { array: 0, shift: [1] } };

function regrouped(formula, reads = stencil) {
  const spec = { reads: new Map(Object.entries(reads)), outputs: [{ array: 2, formula }] };
  return regrouping({ kernel: ({ outputs }) => outputs[0].formula }).kernel(spec);
}

const valueOf = (formula) =>
  fold(
    formula,
    (node, args) => node.value ?? values[node.name] ?? operations[node.operation](...args),
  );
const usesOfU = (node) =>
  node.name === 'u' ? 1 : (node.args ?? []).reduce((sum, arg) => sum + usesOfU(arg), 0);

const diffusion = multiply(D, subtract(add(west, east), multiply(u, 2)));
const reaction = add(negate(multiply(u, v, v)), multiply(F, subtract(1, u)), divide(negate(u), D));
const rate = add(diffusion, reaction);

describe('regrouping', () => {
  it('gives a stage one linear term in the central value, and keeps its value', () => {
    const stage = regrouped(add(u, multiply(h, rate)));
    expect(valueOf(stage)).toBe(3 + 0.25 * (2 * (18 - 6) - 75 + 0.5 * (1 - 3) - 3 / 2));
    expect(usesOfU(stage)).toBe(2); // the other is in u·v²
  });

  it('leaves a bare rate and an update without a stencil as they are written', () => {
    const update = add(u, multiply(h, reaction));
    expect(regrouped(rate)).toBe(rate);
    expect(regrouped(update, pointwise)).toBe(update);
  });
});
