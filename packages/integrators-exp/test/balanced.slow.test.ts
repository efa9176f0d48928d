import { checkResumption, integratorChecks } from '@nagumo/conformance';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, onGrid, plugins, problemOf } from '#test-support';
import { runChecks, simulate } from '#test-support';
import { until } from './problems.js';

const balanced = { integrator: 'strang', 'strang-form': 'balanced' };

describe('balanced splitting', () =>
  runChecks(integratorChecks({ plugins, name: 'strang', options: { 'strang-form': 'balanced' } })));

const front = (boundary) => ({
  definitions: { front: '1/(1 + exp(-x/sqrt(2) + t/4))' },
  equations: { u: 'dxx(u) + u*(1 - u)*(u - 0.75)' },
  domain: { x: [0, 1] },
  grid: 24,
  boundary,
  initial: { u: '1/(1 + exp(-x/sqrt(2)))' },
  time: until(1),
  solver: { integrator: 'strang' },
});

it.each([
  [{ value: 'front' }, { space: 'chebyshev' }],
  [{ value: 'front' }, { space: 'fd', order: 6, 'reaction-flow': 'implicit' }],
  [{ derivative: '(2*x - 1)*front*(1 - front)/sqrt(2)' }, { space: 'spline' }],
])('keeps order 2 on an exact front with the walls %j, and %j', async (walls, solver) => {
  const errorAt = async (dt) => {
    const { last } = await simulate(front(walls), { ...solver, dt });
    const u = onGrid(last, (x) => 1 / (1 + Math.exp(-x / Math.SQRT2 + 1 / 4)));
    return distance(last.fields, { u });
  };
  expectNear(Math.log2((await errorAt(0.05)) / (await errorAt(0.025))), 2, 0.05);
});

it('restores the order that a reaction which does not vanish at a wall takes away', async () => {
  // u = x(1 − x)eᵗ
  const problem = {
    definitions: { U: 'x*(1 - x)*exp(t)' },
    equations: { u: 'dxx(u) + 1/(1 + u^2) + U + 2*exp(t) - 1/(1 + U^2)' },
    domain: { x: [0, 1] },
    grid: 33,
    boundary: { value: 0 },
    initial: { u: 'x*(1 - x)' },
    time: until(1),
    solver: { space: 'chebyshev', integrator: 'strang' },
  };
  const errorAt = async (dt, form) => {
    const { last } = await simulate(problem, { dt, 'strang-form': form });
    return distance(last.fields, { u: onGrid(last, (x) => x * (1 - x) * Math.E) });
  };
  const orderOf = async (form) =>
    Math.log2((await errorAt(1 / 64, form)) / (await errorAt(1 / 128, form)));
  expectNear(await orderOf('plain'), 1, 0.1);
  expectNear(await orderOf('balanced'), 2, 0.1);
});

it('settles on the true steady state, at any stable step', async () => {
  const problem = {
    equations: { u: 'dxx(u) - u' },
    domain: { x: [0, 1] },
    grid: 16,
    boundary: { value: 1 },
    initial: { u: 1 },
    time: until(30),
  };
  const { last } = await simulate(problem, { ...balanced, space: 'chebyshev', dt: 1 });
  const u = onGrid(last, (x) => Math.cosh(x - 0.5) / Math.cosh(0.5));
  expect(distance(last.fields, { u })).toBeLessThan(1e-11);
});

it('has a limit on its step with the implicit flow too, and warns', async () => {
  const decay = { equations: { u: '-u' }, initial: { u: 1 }, time: until(500) };
  const solver = { ...balanced, linear: 'derivatives', 'reaction-flow': 'implicit' };
  const [stable, unstable] = [
    await simulate(decay, { ...solver, dt: 2 }),
    await simulate(decay, { ...solver, dt: 5 }),
  ];
  expect([Math.abs(stable.fields.u[0]) < 1e-9, stable.warnings]).toEqual([true, []]);
  expect(Math.abs(unstable.fields.u[0])).toBeGreaterThan(1);
  expect(unstable.warnings.join()).toMatch(/stability limit/);
});

it.each([{ dt: 0.05 }, { tolerance: 1e-7 }])('resumes bit for bit with %j', async (solver) => {
  const source = { ...front({ value: 'front' }), time: { end: 1, every: 0.25 } };
  const problem = problemOf(source, { space: 'fd', ...solver });
  expect(await checkResumption(nagumo, problem)).toBeGreaterThan(2);
});
