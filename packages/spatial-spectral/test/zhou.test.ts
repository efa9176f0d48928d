// The examples of Zhou, Liu, Zhang and Liao (2023), against independently computed values.
import { chebyshevNorms } from '@nagumo/spatial-spectral';
import { expect, it } from 'vitest';
import { distance, expectNear, expectWithin, onGrid, simulate } from '#test-support';
import { secondDerivativeSpectrum } from '../../../scripts/test/modes.js';

const rk4 = { space: 'chebyshev', integrator: 'rk4' };
const walls = {
  values: { value: 'front' },
  slopes: { derivative: '(2*x - 1)*front*(1 - front)/sqrt(2)' },
};

async function frontError(kind, degree, end, solver) {
  const { last } = await simulate(
    {
      definitions: { front: '1/(1 + exp(-x/sqrt(2) + t/4))' },
      equations: { u: 'dxx(u) + u*(1 - u)*(u - 0.75)' },
      domain: { x: [0, 1] },
      grid: degree + 1,
      boundary: walls[kind],
      initial: { u: '1/(1 + exp(-x/sqrt(2)))' },
      time: { end, every: end },
    },
    { ...rk4, ...solver },
  );
  return distance(last.fields, {
    u: onGrid(last, (x) => 1 / (1 + Math.exp(-x / Math.SQRT2 + end / 4))),
  });
}

it.each([
  ['values', 0.01, { dt: 1e-4 }, 1e-12],
  ['values', 1, { dt: 1e-4 }, 1e-12],
  ['values', 1, { dt: 1e-4, walls: 'after-step' }, 1e-12],
  ['values', 0.01, { dt: 1e-5 }, 1e-12],
  ['slopes', 1, { dt: 1e-4 }, 1e-10],
])('follows a front to rounding on 11 nodes: %s, to %d, %o', async (kind, end, solver, bound) => {
  expect(await frontError(kind, 10, end, solver)).toBeLessThan(bound);
});

it.each([
  ['values', 4, 6.904e-7],
  ['values', 6, 1.527e-9],
  ['slopes', 4, 1e-5],
  ['slopes', 6, 4.308e-8],
  ['slopes', 8, 1.731e-10],
])('converges spectrally with given %s: degree %d', async (kind, degree, expected) => {
  expectWithin(await frontError(kind, degree, 1, { dt: 1e-3 }), expected, 0.02);
});

it('needs shorter steps if the walls are set after the step', async () => {
  // The limits are 1.38e-3 and 7.0e-4. A stable run beats the 1.5e-9 of degree 6.
  expect(await frontError('values', 10, 1, { dt: 1e-3 })).toBeLessThan(1.5e-9);
  expect(await frontError('values', 10, 1, { dt: 1e-3, walls: 'after-step' })).toBeGreaterThan(1);
});

it.each([
  [{ walls: 'after-step' }, /needs dt/],
  [{ walls: 'after-step', dt: 0.1, integrator: 'etdrk4' }, /explicit methods only/],
])('refuses %o', async (solver, reason) => {
  await expect(frontError('values', 10, 1, solver)).rejects.toThrow(reason);
});

it('has the eigenvalues of an interval without flux', () => {
  const { eigenvalues } = secondDerivativeSpectrum([-1, 1], 21, 'no-flux', { space: 'chebyshev' });
  for (const m of [0, 1, 2, 3]) expectNear(eigenvalues[m].re, -(((m * Math.PI) / 2) ** 2), 1e-7);
});

it.each(['no-flux', { value: 0 }, { derivative: '-300*u' }])(
  'foresees its spectral radius: %o',
  (wall) => {
    const { radius, estimate } = secondDerivativeSpectrum([0, 3], 33, wall, { space: 'chebyshev' });
    expectWithin(estimate, radius, 0.1);
  },
);

it('agrees with a cosine series on a smooth medium, also where v lies on the walls', async () => {
  const { last, warnings } = await simulate(
    {
      equations: { u: '0.01*laplacian(u) + u*(1 - u)*(u - 0.1) - v', v: '0.01*(0.5*u - v)' },
      domain: { x: [0, 2.5], y: [0, 2.5] },
      grid: 33,
      boundary: 'no-flux',
      initial: { u: '0.3 + 0.25*cos(pi*x/2.5)*cos(2*pi*y/2.5)', v: '0.02*cos(pi*y/2.5)' },
      time: { end: 5, every: 5 },
      probes: [
        { x: 1.25, y: 1.25 },
        { x: 0, y: 0 },
        { x: 2.5, y: 0 },
      ],
    },
    { ...rk4, dt: 0.01 },
  );
  expectNear(last.probes[0].u, 0.6998891164, 1e-8);
  expectNear(last.probes[0].v, 0.0114525482, 1e-9);
  expectNear(last.probes[1].u, 0.88062011, 1e-7);
  expectNear(last.probes[2].u, 0.04416892, 2e-6);
  expect(warnings).toEqual([]);
});

it.each([
  [50, 0.1, 0.609],
  [100, 0.025, 0.0851],
  [150, 0.005, 0.00256],
])('misses a thin front at degree %d, and warns', async (degree, dt, expected) => {
  const width = Math.sqrt(2e-4);
  const { last, warnings } = await simulate(
    {
      equations: { u: '1e-4*dxx(u) + u*(1 - u)*(u - 0.1)' },
      domain: { x: [0, 2.5] },
      grid: degree + 1,
      boundary: 'no-flux',
      initial: { u: '1/(1 + exp((x - 0.8)/sqrt(2e-4)))' },
      time: { end: 100, every: 100 },
    },
    { ...rk4, dt },
  );
  const exact = onGrid(last, (x) => 1 / (1 + Math.exp((x - 0.8 - 40 * width) / width)));
  expectWithin(
    distance({ u: last.fields.u.subarray(1, -1) }, { u: exact.subarray(1) }),
    expected,
    0.05,
  );
  if (expected > 0.01) expect(warnings.join()).toMatch(/does not resolve (the initial )?u\b/);
});

// The coefficients of Runge's function are 0.39·1.22⁻ᵏ, which passes 10⁻³ at k = 30.
it.each([
  [31, 1],
  [48, 0],
])(
  "with %d nodes, the tail of the series of Runge's function gives %d warning",
  async (grid, count) => {
    const { warnings } = await simulate(
      {
        equations: { u: '1e-9*dxx(u)' },
        domain: { x: [-1, 1] },
        grid,
        boundary: { value: '1/26' },
        initial: { u: '1/(1 + 25*x^2)' },
        time: { end: 1, every: 0.5 },
      },
      { space: 'chebyshev' },
    );
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/Chebyshev coefficients/)));
  },
);

it('measures in the norm of the Chebyshev weight', async () => {
  const box = { domain: { x: [-1, 1], y: [-1, 1] }, grid: [9, 6], boundary: 'no-flux' };
  const { last } = await simulate(
    { ...box, equations: { u: 0 }, initial: { u: '3*x*y^2' }, time: { end: 1, every: 1 } },
    { ...rk4, dt: 1 },
  );
  // ∫x²/√(1 − x²) = π/2 and ∫y⁴/√(1 − y²) = 3π/8
  const { maximum, weighted } = chebyshevNorms(last.grid, last.fields.u);
  expect(maximum).toBe(3);
  expectWithin(weighted, 3 * Math.PI * Math.sqrt(3 / 16), 1e-14);
});
