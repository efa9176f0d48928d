import { describe, expect, it } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  nagumo,
  onGrid,
  problemOf,
  simulate,
} from '#test-support';
import { bump, ripple, until } from './problems.js';

/** Against the same scheme with dt = 2⁻¹², in the grid's L² norm, for dt = 2⁻ᶠⁱʳˢᵗ and its halves. */
async function expectErrors(problem, volume: number, first: number, errors: number[]) {
  const { u } = (await simulate(problem, { dt: 2 ** -12 })).fields;
  for (const [i, error] of errors.entries()) {
    const { fields } = await simulate(problem, { dt: 2 ** -(first + i) });
    const squares = u.reduce((sum, value, node) => sum + (value - fields.u[node]) ** 2, 0);
    expectWithin(Math.sqrt((volume * squares) / u.length), error, 1e-3);
  }
}

describe('on the examples of Ye and Qian (2024)', () => {
  it.each([
    [-0.01, 1e-6, 1, [2.9205e-4, 6.6265e-5, 1.5848e-5, 3.8794e-6, 9.5993e-7]],
    [-0.5, 1e-6, 1, [1.2396e-3, 2.7366e-4, 6.5131e-5, 1.5942e-5, 3.9467e-6]],
    [-0.99, 1e-6, 1, [3.4353e-3, 7.556e-4, 1.8293e-4, 4.5356e-5, 1.1312e-5]],
    [-0.5, 1e-3, 3, [2.4773e-5, 7.3664e-6, 1.9305e-6]],
  ])('has the known errors on a line, for α = %d and d = %d', (alpha, d, first, errors) =>
    expectErrors(bump(alpha, d), 1, first, errors),
  );

  it.each([
    [-0.01, [9.0946e-8, 2.2783e-8, 5.7014e-9, 1.4258e-9, 3.5629e-10]],
    [-0.5, [8.0749e-5, 2.0678e-5, 5.2315e-6, 1.3155e-6, 3.2962e-7]],
    [-0.99, [9.2842e-4, 2.4323e-4, 6.2239e-5, 1.5739e-5, 3.9547e-6]],
  ])('has the known errors on a square, for α = %d', (alpha, errors) =>
    expectErrors(ripple(alpha, 0.01, 16), 4 * Math.PI ** 2, 3, errors),
  );

  it('agrees with an unsplit solution', async () => {
    const final = async (problem) => (await simulate(problem, { dt: 2 ** -12 })).fields.u;
    const line = await final(bump(-0.5, 1e-3));
    expectNear(line[64], 0.67034209, 1e-8);
    expectNear(line.reduce((sum, value) => sum + value) / 128, 0.08750018, 1e-8);
    expectNear((await final(ripple(-0.5, 0.01, 32)))[8 * 32 + 8], 0.08309767, 1e-8);
    expectNear((await final(ripple(-0.5, 0.1, 32)))[8 * 32 + 8], 0.06914347, 1e-8);
  });
});

it('gives the same result however often it is read', async () => {
  const problem = bump(-0.5, 1e-3);
  const once = await simulate(problem, { dt: 0.125 });
  const always = await simulate({ ...problem, time: { end: 1, every: 0.125 } }, { dt: 0.125 });
  expect(distance(once.fields, always.fields)).toBeLessThan(1e-14);
});

describe('a step past the stability limit of the reaction', () => {
  const uniform = { ...bump(-0.5, 1e-3), grid: 4, initial: { u: 0.9 }, time: until(300) };

  it('settles on a false steady state, with a warning', async () => {
    const { fields, warnings } = await simulate(uniform, { dt: 1.5 });
    expectNear(fields.u[0], 0.80997, 1e-5);
    expect(warnings.join()).toMatch(/false steady state/);
  });

  it.each([
    { dt: 1.25 },
    { dt: 1.5, 'reaction-substeps': 2 },
    { dt: 1.5, 'reaction-flow': 'rk4' },
    { dt: 10, 'reaction-flow': 'implicit' },
  ])('is avoided by %o', async (solver) => {
    const { fields, warnings } = await simulate(uniform, solver);
    expectNear(fields.u[0], 1, 1e-9);
    expect(warnings).toEqual([]);
  });
});

describe('between walls', () => {
  const rod = (value) => ({
    equations: { u: 'dxx(u) - 2*u' },
    domain: { x: [0, 'pi'] },
    grid: 16,
    boundary: { x: { u: { value } } },
    initial: { u: 'sin(x)' },
    time: until(1),
    solver: { integrator: 'strang', dt: 0.01 },
  });

  it('takes zero values', async () => {
    const { last } = await simulate(rod(0), { space: 'spectral', 'reaction-flow': 'rk4' });
    const u = onGrid(last, (x) => Math.exp(-3) * Math.sin(x));
    expect(distance(last.fields, { u })).toBeLessThan(1e-9);
  });

  it.each([1, 'sin(t)'])('refuses the value %s in its plain form', (value) => {
    const problem = problemOf(rod(value), { 'strang-form': 'plain' });
    expect(() => nagumo.explain(problem)).toThrow(/u has wall data other than 0/);
  });

  it.each([0, 1.5])('refuses %d sub-steps', (count) => {
    const problem = problemOf(rod(0), { 'reaction-substeps': count });
    expect(() => nagumo.explain(problem)).toThrow(/whole number/);
  });
});
