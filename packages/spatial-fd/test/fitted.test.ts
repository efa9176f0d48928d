// D'Ambrosio, Moccaldi and Paternoster (2018). The figures come from an independent program.
import { stiffnessRatio } from '@nagumo/spatial-fd';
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
import { errorOf, fd, imexEuler, lambdaOmega, until } from './support';

/** With h = π/n. */
const steadyWaves = (n) => ({
  equations: { u: 'dxx(u) + u', v: 'dxx(v) + v + 1' },
  domain: { x: [0, '4*pi'] },
  grid: 4 * n + 1,
  boundary: { value: 0 },
  initial: { u: 'sin(x)', v: 'cos(x) - 1' },
  time: until(1),
});

async function steadyError(n, options) {
  const { last } = await simulate(steadyWaves(n), { ...imexEuler, ...options });
  return distance(last.fields, {
    u: onGrid(last, Math.sin),
    v: onGrid(last, (x) => Math.cos(x) - 1),
  });
}

describe('the linear test', () => {
  it.each([5, 20])('is exact with μ = 1 and h = π/%d', async (n) => {
    expect(await steadyError(n, { wavenumber: 1 })).toBeLessThan(1e-12);
  });

  it.each([
    [5, {}, 3.3186e-2],
    [10, {}, 8.2563e-3],
    [20, {}, 2.0614e-3],
    [40, {}, 5.1519e-4],
    [20, { wavenumber: 0.8 }, 7.4225e-4],
    [20, { wavenumber: 0.2 }, 1.979e-3],
    [20, { fitting: 'paper' }, 1.0248e-1],
  ])('with h = π/%d and %j has the error %d', async (n, options, error) => {
    expectWithin(await steadyError(n, options), error, 1e-3);
  });

  it('is exact with the estimated μ', async () => {
    // An error of 1e-10 in μ would show as 4e-13 here: the classic error times 2 δμ.
    expect(await steadyError(20, { fitting: 'estimate' })).toBeLessThan(4e-13);
  });

  it.each([
    [5, 161.448],
    [10, 647.789],
  ])('with h = π/%d has the stiffness ratio %d', (n, ratio) => {
    expectNear(stiffnessRatio(problemOf(steadyWaves(n), imexEuler)), ratio, 0.01);
  });
});

it.each([
  [8, 0.01, { wavenumber: 0.5 }, 6.7178e-3],
  [32, 0.01, { wavenumber: 0.5 }, 6.7178e-3],
  [8, 0.001, { wavenumber: 0.5 }, 6.7412e-4],
  [32, 0.001, { wavenumber: 0.5 }, 6.7412e-4],
  [8, 0.01, {}, 1.4128e-2],
  [8, 0.001, {}, 8.2862e-3],
])(
  'a plane wave on %d nodes with dt = %d and %j has the error %d',
  async (grid, dt, options, error) => {
    const r = 0.75 ** (1 / 1.8);
    const { last } = await simulate(
      {
        ...lambdaOmega,
        domain: { x: [0, '4*pi'] },
        grid,
        boundary: 'periodic',
        initial: { u: `${r}*cos(x/2)`, v: `${r}*sin(x/2)` },
        time: until(1),
      },
      { ...imexEuler, dt, ...options },
    );
    const { u, v } = last.fields;
    const errors = onGrid(last, (x) => x / 2 + 1.25).map((phase, i) =>
      Math.hypot(u[i] - r * Math.cos(phase), v[i] - r * Math.sin(phase)),
    );
    expectWithin(Math.max(...errors), error, 1e-3);
  },
);

it.each([
  [{ wavenumber: [2, 3] }, 'etdrk4'],
  [{ wavenumber: [2, 3] }, 'dopri5'],
  [{ fitting: 'estimate' }, 'dopri5'],
  [{ fitting: 'estimate' }, 'ark4'],
])('%j fits each axis on its own, under %s', async (options, integrator) => {
  const { last } = await simulate(
    {
      equations: { u: '0.1*laplacian(u)' },
      domain: { x: [0, '2*pi'], y: [0, 'pi'] },
      grid: [9, 7],
      boundary: { x: 'periodic', y: 'no-flux' },
      initial: { u: '1 + sin(2*x)*cos(3*y)' },
      time: until(1),
    },
    { ...fd, ...options, integrator, tolerance: 1e-11 },
  );
  const exact = (x, y) => 1 + Math.exp(-1.3) * Math.sin(2 * x) * Math.cos(3 * y);
  expect(errorOf(last, exact)).toBeLessThan(1e-9);
});

it.each([
  [{ wavenumber: 6 }, 'above π/h'],
  [{ fitting: 'fixed' }, 'needs a wavenumber'],
  [{ fitting: 'paper', wavenumber: 1 }, 'takes no wavenumber'],
  [{ wavenumber: [1, 2] }, 'one for each axis'],
  [{ wavenumber: 1, order: 4 }, 'three-point stencil only'],
  [{ fitting: 'model', integrator: 'etdrk4' }, 'follows the state'],
])('refuses %j', (options, reason) => {
  expect(() => nagumo.explain(problemOf(steadyWaves(5), { ...fd, ...options }))).toThrow(reason);
});
