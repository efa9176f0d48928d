// Relaxation against a direct method of high order, on the same grid.
import { describe, expect, test } from 'vitest';
import { distance, modelOf, nagumo, problemOf, runToEnd, simulate } from '#test-support';

const time = { end: 0.5, every: 0.25 };
const line = { domain: { x: [0, 4] }, grid: 12, initial: { u: '1 + cos(pi*x/2)/2' }, time };
const fisher = { ...line, equations: { u: '0.1*laplacian(u) + u*(1 - u)' }, boundary: 'no-flux' };

const cases = {
  'a mask': {
    ...fisher,
    domain: { x: [-2, 2], y: [-2, 2] },
    mask: 'x^2 + y^2 < 3',
    equations: { u: 'laplacian(u) - u*log(u)' },
  },
  'nonlinear diffusion': { ...fisher, equations: { u: 'dx(u^2*dx(u))' }, solver: { space: 'fd' } },
  'cross-diffusion': {
    ...fisher,
    equations: { u: 'laplacian(u) - div(u*grad(v))/4', v: 'laplacian(v) + u - v' },
    initial: { ...line.initial, v: 'cos(pi*x/4)' },
    solver: { space: 'fd' },
  },
  'moving wall values at order 4': {
    ...fisher,
    boundary: {
      'x-min': { u: { value: '1.5*cos(t)' } },
      'x-max': { u: { derivative: '1.5 - u' } },
    },
    solver: { space: 'fd', order: 4, nodes: 'vertices' },
  },
  'an odd ring': { ...fisher, grid: 11, boundary: 'periodic', solver: { space: 'fd' } },
  'a fractional Laplacian': {
    ...fisher,
    equations: { u: 'fractional_laplacian(u, 1.5) - u^3' },
    boundary: 'periodic',
  },
  'Chebyshev nodes': { ...fisher, solver: { space: 'chebyshev' } },
  splines: { ...fisher, solver: { space: 'spline' } },
};

describe.each(['wr-picard', 'wr-jacobi', 'wr-gauss-seidel'])('%s', (integrator) => {
  test.each(Object.keys(cases))('agrees with a direct method on %s', async (name) => {
    const direct = await simulate(cases[name], { integrator: 'dopri5', tolerance: 1e-10 });
    const { space } = direct.plan;
    const { fields } = await simulate(cases[name], { space, integrator, tolerance: 1e-7 });
    const inside = ({ u }) => ({ u: u.filter(Number.isFinite) });
    expect(inside(fields).u).toHaveLength(inside(direct.fields).u.length);
    expect(distance(inside(fields), inside(direct.fields))).toBeLessThan(1e-5);
  });
});

test('threads change no bit of a result', async () => {
  const on = (threads) =>
    runToEnd(modelOf('relaxation-lattice', { d: 254 }, { threads, integrator: 'wr-gauss-seidel' }));
  const [one, two] = [await on(1), await on(2)];
  expect(two.plan.threads).toBe(2);
  expect(two.figures).toMatchObject(one.figures);
  expect(distance(two.fields, one.fields)).toBe(0);
});

test('an option of relaxation alone selects a splitting that converges at the step', () => {
  const stiff = { ...fisher, grid: 256, solver: { space: 'fd', dt: 0.05 } };
  const { plan, warnings } = nagumo.explain(problemOf(stiff, { window: 4 }));
  expect(plan.integrator).not.toBe('wr-picard');
  expect(warnings).toEqual([]);
  expect(nagumo.explain(problemOf(stiff)).plan.integrator).not.toMatch(/^wr-/);
});
