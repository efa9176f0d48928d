import { expect, it } from 'vitest';
import { simulate } from './support.js';

/** A Brusselator with chemotaxis, between walls along x and periodic along y. */
const problem = (grid) => ({
  equations: {
    u: '0.02*laplacian(u) - 0.01*div(u*grad(v)) + 1 - 4*u + u^2*v',
    v: '0.05*laplacian(v) + 3*u - u^2*v',
  },
  domain: { x: [0, 1], y: [0, 2] },
  grid,
  boundary: { x: 'no-flux', y: 'periodic' },
  initial: { u: '1 + 0.4*cos(pi*x)*sin(pi*y + 1)', v: '3 + 0.3*cos(2*pi*x) + 0.2*cos(pi*y)' },
  time: { end: 1, every: 1 },
  probes: [
    { x: 0, y: 0.3 },
    { x: 0.37, y: 1.21 },
    { x: 0.81, y: 1.9 },
    { x: 1, y: 0.77 },
  ],
});

async function probed(space, grid, integrator) {
  const { last } = await simulate(problem(grid), { space, integrator, tolerance: 1e-10 });
  return last.probes.flatMap(({ u, v }) => [u, v]);
}
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
let series;
const reference = () => (series ??= probed('spectral', [40, 64], 'krogstad'));

it.each([
  ['chebyshev', [36, 48], 1e-7],
  ['compact', [65, 96], 1e-6],
  ['spline', [82, 128], 1e-5],
])('%s agrees with the series on a nonlinear problem', async (space, grid, bound) => {
  expect(gap(await probed(space, grid, 'krogstad'), await reference())).toBeLessThan(bound);
});

it('fd tends to the same answer at the second order', async () => {
  const [coarse, fine] = [
    await probed('fd', [32, 64], 'dopri5'),
    await probed('fd', [64, 128], 'dopri5'),
  ];
  const [before, after] = [gap(coarse, await reference()), gap(fine, await reference())];
  expect(after).toBeLessThan(2e-3);
  expect(before / after).toBeGreaterThan(3.5);
});
