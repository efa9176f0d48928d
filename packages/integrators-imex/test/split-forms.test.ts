import { format } from '@nagumo/equations';
import { splitForm } from '@nagumo/numerics';
import { describe, expect, it } from 'vitest';
import { distance, expectWithin, nagumo, onGrid, problemOf, simulate } from '#test-support';
import { steadySplit } from '../src/forms/steady-terms';

const sparse = { space: 'fd', 'split-form': 'sparse', integrator: 'ark4' };
const square = (equations, rest = {}) => ({
  equations,
  domain: { x: [0, 1], y: [0, 1] },
  grid: [14, 11],
  boundary: 'no-flux',
  initial: Object.fromEntries(
    Object.keys(equations).map((name, i) => [name, `1 + cos(pi*x)*cos(${i + 1}*pi*y)/2`]),
  ),
  time: { end: 0.5, every: 0.5 },
  ...rest,
});

it.each([
  ['(1 + x)*dxx(u) - u', '(1 + x)*dxx(u)', '-u'],
  ['dx(x*dx(u) - u^2)/2', 'dx(x*dx(u))/2', 'dx(-u^2)/2'],
  ['if(x < 0.5, dyy(u), u)', 'if(x < 0.5, dyy(u), 0)', 'if(x < 0.5, 0, u)'],
  ['t*dxx(u) + u*dyy(u)', '0', 't*dxx(u) + u*dyy(u)'],
])('the sparse form splits %s into %s and %s', (equation, linear, rest) => {
  const textOf = (formula) => format(problemOf(square({ u: formula })).fields[0].equation);
  const split = steadySplit(problemOf(square({ u: equation })));
  expect([format(split.linear[0]), format(split.rest[0])]).toEqual([textOf(linear), textOf(rest)]);
});

describe('the sparse form solves (I − γL)x = b', () => {
  it.each([
    ['variable diffusion', { u: 'div((0.1 + x*y)*grad(u))' }, 'no-flux'],
    ['a tensor on a torus', { u: 'laplacian(u) + 1.5*dx(dy(u))' }, 'periodic'],
    ['coupled and idle fields', { u: 'laplacian(u + w/2)', v: 'u', w: 'laplacian(w)' }, 'no-flux'],
    ['a rotation, whose eigenvalues are imaginary', { u: 'dxx(v)', v: '-dxx(u)' }, 'periodic'],
  ])('for %s', (_, equations, boundary) => {
    const problem = problemOf(square(equations, { boundary }), { ...sparse, dt: 1 });
    const built = nagumo.build(splitForm, problem);
    const form = built.value;
    const solve = form.createSolver();
    const b = Float64Array.from({ length: form.size }, (_, i) => Math.sin(i * i));
    const [known, x, product] = [0, 1, 2].map(() =>
      built.get({ name: 'backend' }).allocate(form.size),
    );
    known.set(b);
    for (const gamma of [0, 1e-3, 0.05, 100, 1e-3]) {
      expect(solve(gamma, known, x)).toBe(true);
      form.linear(x, product);
      const applied = x.map((value, i) => value - gamma * product[i]);
      expect(distance({ b }, { b: applied })).toBeLessThan(1e-9);
    }
    built.close();
  });
});

it.each(['ars443', 'cnab2', 'predictor-corrector', 'asirk2'])(
  '%s takes the same steps on both forms where L couples fields',
  async (integrator) => {
    const problem = square({ u: 'laplacian(u + v/2) - u*v', v: 'laplacian(v)/3 + sin(t)*u' });
    const solver = { ...sparse, integrator, dt: 0.05 };
    const modal = await simulate(problem, { ...solver, 'split-form': 'modal' });
    expect(distance((await simulate(problem, solver)).fields, modal.fields)).toBeLessThan(1e-10);
  },
);

it('takes a stiff Robin wall and variable diffusion in a few long steps', async () => {
  // At rest (1 + x)u′ is constant, so u = 1 − c·log(1 + x), and the wall at 1 gives c.
  const { last, steps } = await simulate(
    {
      equations: { u: 'dx((1 + x)*dx(u))' },
      domain: { x: [0, 1] },
      grid: 200,
      boundary: { 'x-min': { u: { value: 1 } }, 'x-max': { u: { derivative: '-500*u' } } },
      initial: { u: '1 - x' },
      time: { end: 10, every: 10 },
    },
    sparse,
  );
  const c = 500 / (500 * Math.LN2 + 1 / 2);
  expect(distance(last.fields, { u: onGrid(last, (x) => 1 - c * Math.log1p(x)) })).toBeLessThan(
    1e-5,
  );
  // An explicit method would take over a million.
  expect(steps).toBeLessThan(100);
});

it('conserves mass to rounding, although its solves are iterative', async () => {
  const { frames } = await simulate(square({ u: 'div((0.1 + x*y)*grad(u))' }), {
    ...sparse,
    tolerance: 1e-3,
  });
  const [before, after] = frames.map(({ fields }) => fields.u.reduce((a, b) => a + b));
  expectWithin(after, before, 1e-12);
});

it.each(['modal', 'sparse'])('ark4 interpolates frames within stiff steps (%s)', async (form) => {
  // Each cosine decays at the rate that the three-point stencil gives it.
  const { frames, steps } = await simulate(
    {
      equations: { u: 'dxx(u) + cos(t)' },
      domain: { x: [0, 1] },
      grid: 64,
      boundary: 'no-flux',
      initial: { u: 'cos(pi*x) + cos(40*pi*x)' },
      time: { end: 4, every: 0.01 },
    },
    { ...sparse, 'split-form': form },
  );
  expect(steps).toBeLessThan(frames.length / 3);
  for (const frame of frames) {
    const mode = (k, x) => Math.cos(k * x) * Math.exp(-frame.time * (128 * Math.sin(k / 128)) ** 2);
    const u = onGrid(frame, (x) => Math.sin(frame.time) + mode(Math.PI, x) + mode(40 * Math.PI, x));
    expect(distance(frame.fields, { u })).toBeLessThan(1e-5);
  }
});

it('is the default for a front on a fine mask, and agrees with an explicit method', async () => {
  const annulus = square(
    { u: 'div((1 + x)*grad(u)) + 8*u*(u - 0.15)*(1 - u) - u*v', v: '0.1*(u - v)' },
    { grid: 48, mask: '0.02 < (x - 0.5)^2 + (y - 0.5)^2 < 0.24', time: { end: 0.1, every: 0.1 } },
  );
  const long = problemOf({ ...annulus, time: { end: 2, every: 2 } });
  expect(nagumo.explain(long).plan).toMatchObject({ integrator: 'ark4', 'split-form': 'sparse' });

  const inside = ({ fields }) => ({ u: fields.u.filter(Number.isFinite) });
  const explicit = await simulate(annulus, { integrator: 'rk4', dt: 5e-5 });
  expect(distance(inside(await simulate(annulus, sparse)), inside(explicit))).toBeLessThan(1e-5);
});

it('spreads charge over a branched cable as an explicit method does', async () => {
  const fork = {
    equations: { u: '100*laplacian(u) - u^3' },
    domain: {
      morphology: [
        [1, 3, 0, 0, 0, 2, -1],
        [2, 3, 40, 0, 0, 1, 1],
        [3, 3, 60, 20, 0, 0.5, 2],
        [4, 3, 70, -20, 0, 1, 2],
      ],
    },
    grid: 30,
    initial: { u: 'x/70' },
    time: { end: 1, every: 1 },
  };
  const { fields } = await simulate(fork, { integrator: 'rk4', dt: 1e-3 });
  const errorOf = async (solver) => distance((await simulate(fork, solver)).fields, fields);
  expect(await errorOf({ integrator: 'ark4' })).toBeLessThan(1e-5);
  expect(await errorOf({ integrator: 'variable-theta', dt: 1e-3 })).toBeLessThan(1e-5);
});
