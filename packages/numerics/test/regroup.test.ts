import { add, divide, evaluate, multiply, negate, subtract, symbol } from '@nagumo/equations';
import { describe, expect, it } from 'vitest';
import { regroupUpdates } from '../src/space/regroup.js';

const values = { u: 3, v: 5, west: 7, east: 11, h: 0.25, D: 2, F: 0.5 };
const [u, v, west, east, h, D, F] = Object.keys(values).map(symbol);
const reads = new Map([
  ['u', { from: 'state' }],
  ['v', { from: 'state', offset: 10 }],
  ['west', { from: 'state', shift: [-1] }],
  ['east', { from: 'state', shift: [1] }],
]);

const regrouped = (formula) => regroupUpdates([{ to: 0, formula }], reads)[0];
const usesOfU = (node) =>
  node.name === 'u' ? 1 : (node.args ?? []).reduce((sum, arg) => sum + usesOfU(arg), 0);

const diffusion = multiply(D, subtract(add(west, east), multiply(u, 2)));
const reaction = add(negate(multiply(u, v, v)), multiply(F, subtract(1, u)), divide(negate(u), D));
const rate = add(diffusion, reaction);

describe('regrouping', () => {
  it('gives a stage one linear term in the central value, and keeps its value', () => {
    const { formula, mayContract } = regrouped(add(u, multiply(h, rate)));
    expect(evaluate(formula, values)).toBe(3 + 0.25 * (2 * (18 - 6) - 75 + 0.5 * (1 - 3) - 3 / 2));
    expect(usesOfU(formula)).toBe(2); // the other is in u·v²
    expect(mayContract).toBe(true);
  });

  it('leaves a bare rate and an update without a stencil as they are written', () => {
    for (const formula of [rate, add(u, multiply(h, reaction))]) {
      expect(regrouped(formula)).toEqual({ to: 0, formula });
    }
  });
});
