// The examples of Owolabi and Pindza (2022), against independently computed values.
import { expect, it } from 'vitest';
import { distance, expectNear, expectWithin, onGrid, simulate } from '#test-support';
import { secondDerivativeSpectrum } from '../../../scripts/test/modes.js';

const { sin, cos, exp, PI } = Math;
const run = (source, integrator, steps, options = {}) =>
  simulate(source, { space: 'chebyshev', integrator, dt: source.time.end / steps, ...options });

async function steadyError(degree) {
  const { last } = await run(
    {
      equations: {
        u: 'dxx(u) - 30*u + (pi^2 + 130)*sin(pi*x)*cos(10*x) + 20*pi*cos(pi*x)*sin(10*x)',
      },
      domain: { x: [0, 1] },
      grid: degree + 1,
      boundary: { value: 0 },
      initial: { u: 0 },
      time: { end: 2, every: 2 },
    },
    'etdrk4',
    1,
    { linear: 'all' },
  );
  return distance(last.fields, { u: onGrid(last, (x) => sin(PI * x) * cos(10 * x)) });
}

it('settles on the solution of a boundary-value problem', async () => {
  expectWithin(await steadyError(12), 1.2e-4, 0.02);
  expectWithin(await steadyError(16), 2.298e-7, 0.02);
  expectWithin(await steadyError(20), 1.694e-10, 0.02);
  expect(await steadyError(32)).toBeLessThan(1e-12);
});

/** One Euler step of length 1 leaves the derivative in w. */
async function sincDerivative(term, grid, space = 'sinc') {
  const { last } = await simulate(
    {
      equations: { u: 0, w: term },
      domain: { x: [0, 5] },
      grid,
      boundary: 'periodic',
      initial: { u: 'exp(sin(2*pi*x/5))', w: 0 },
      time: { end: 1, every: 1 },
    },
    { space, integrator: 'euler', dt: 1 },
  );
  return last;
}

it('takes second derivatives of periodic data with sinc matrices', async () => {
  const k = (2 * PI) / 5;
  const exact = (x) => k * k * (cos(k * x) ** 2 - sin(k * x)) * exp(sin(k * x));
  const errorOf = (frame) => distance({ w: frame.fields.w }, { w: onGrid(frame, exact) });
  expectWithin(errorOf(await sincDerivative('dxx(u)', 16)), 6.17e-7, 0.02);
  expect(errorOf(await sincDerivative('dxx(u)', 24))).toBeLessThan(2e-11);
});

it.each([8, 9])('gives the derivatives of a Fourier series on %d nodes', async (grid) => {
  const term = 'dx(u) + dxx(u) + dxxx(u) + dxxxx(u)';
  const [matrices, series] = [
    await sincDerivative(term, grid),
    await sincDerivative(term, grid, 'spectral'),
  ];
  expect(distance(matrices.fields, series.fields)).toBeLessThan(1e-11);
});

const allenCahn = (grid, time) => ({
  equations: { u: '0.01*dxx(u) + u - u^3' },
  domain: { x: [-1, 1] },
  grid,
  boundary: { value: 'x' },
  initial: { u: '0.53*x + 0.47*sin(-1.5*pi*x)' },
  time,
  probes: [{ x: 0.5 }, { x: 1e-4 }],
});

it('integrates Allen-Cahn between fixed values at the third order', async () => {
  const problem = allenCahn(97, { end: 3, every: 3 });
  const { last } = await run(problem, 'krogstad', 1000);
  expectNear(last.probes[0].u, 0.1072625017, 1e-9);
  for (const [steps, expected] of [
    [24, 1.927e-5],
    [48, 2.619e-6],
    [96, 3.424e-7],
  ]) {
    expectWithin(
      distance((await run(problem, 'etdrk3', steps)).fields, last.fields),
      expected,
      0.03,
    );
  }
});

it('keeps the metastable interfaces of Allen-Cahn until t = 37.77', async () => {
  const { frames } = await run(allenCahn(81, { end: 38, every: 0.02 }), 'etdrk3', 1900);
  expectNear(frames.find(({ probes }) => probes[1].u > 0).time, 37.77, 0.05);
});

it('and until t = 37.76 with fewer nodes and longer steps', async () => {
  const { frames } = await run(allenCahn(65, { end: 38, every: 0.125 }), 'etdrk3', 304);
  const slopes = frames.map(({ probes }) => probes[1].u);
  const k = slopes.findIndex((slope) => slope > 0);
  expectNear(0.125 * (k - slopes[k] / (slopes[k] - slopes[k - 1])), 37.76, 0.05);
});

it.each([
  ['etdrk3', [6.64e-7, 1.37e-7, 2.45e-8]],
  ['etdrk4', [1.13e-7, 1.73e-8, 2.22e-9]],
  ['krogstad', [3.78e-8, 2.31e-9, 1.41e-10]],
  ['if-rk4', [2.72e-2, 1.34e-2, 6.51e-3]],
])(
  'shows the stiff order of %s where the source stays on the walls',
  async (integrator, errors) => {
    const problem = {
      definitions: { U: 'x*(1 - x)*exp(t)' },
      equations: { u: 'dxx(u) + 1/(1 + u^2) + U + 2*exp(t) - 1/(1 + U^2)' },
      domain: { x: [0, 1] },
      grid: 33,
      boundary: { value: 0 },
      initial: { u: 'x*(1 - x)' },
      time: { end: 1, every: 1 },
    };
    for (const [i, expected] of errors.entries()) {
      const { last } = await run(problem, integrator, 32 * 2 ** i);
      expectWithin(
        distance(last.fields, { u: onGrid(last, (x) => x * (1 - x) * Math.E) }),
        expected,
        0.05,
      );
    }
  },
);

it('has an eigenvalue of exactly 0 without flux', () => {
  const { eigenvalues } = secondDerivativeSpectrum([0, 5], 33, 'no-flux', { space: 'chebyshev' });
  expect(eigenvalues[0].re).toBe(0);
  for (const j of [1, 2]) expectNear(eigenvalues[j].re, -(((j * PI) / 5) ** 2), 1e-8);
});

it('integrates predator and prey at the third order', async () => {
  const problem = {
    equations: { u: 'dxx(u) + u*(1 - u) - u*v/(u + 0.2)', v: 'dxx(v) + u*v/(u + 0.2) - 0.5*v' },
    domain: { x: [0, 5] },
    grid: 33,
    boundary: 'no-flux',
    initial: { u: '0.2 + 0.1*cos(pi*x/5)', v: '0.32 + 0.1*cos(2*pi*x/5)' },
    time: { end: 10, every: 10 },
  };
  const { fields } = await run(problem, 'krogstad', 1000);
  expectNear(fields.u[0], 0.19292397, 2e-8);
  expectNear(fields.v[0], 0.32038917, 2e-8);
  for (const [steps, expected] of [
    [40, 1.232e-5],
    [80, 1.632e-6],
    [160, 2.096e-7],
  ]) {
    expectWithin(distance((await run(problem, 'etdrk3', steps)).fields, fields), expected, 0.03);
  }
});
