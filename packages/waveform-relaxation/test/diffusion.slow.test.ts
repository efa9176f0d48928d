// True diffusion, on which relaxation is slow, against an independent recomputation.
import { expect, test } from 'vitest';
import { expectNear, expectWithin, problemOf, runToEnd } from '#test-support';

/** The heat equation with its factor 1/Δx², on d inner nodes. */
const heat = (d, solver) =>
  problemOf(
    {
      equations: { u: 'laplacian(u)' },
      domain: { x: [0, 1] },
      grid: d + 2,
      boundary: { x: { u: { value: 0 } } },
      initial: { u: 'sin(pi*x)' },
      time: { end: 0.1, every: 0.1 },
      solver: { space: 'fd', nodes: 'vertices' },
    },
    { integrator: 'wr-jacobi', multistep: 'bdf1', dt: 0.1 / 49, ...solver },
  );

/** The middle value after 49 implicit Euler steps. */
function directHeat(d) {
  const rate = (2 * (d + 1) * Math.sin(Math.PI / (2 * (d + 1)))) ** 2;
  return (1 + (0.1 / 49) * rate) ** -49;
}

test.each([
  [15, 84],
  [31, 291],
  [63, 1061],
])('true diffusion on %d nodes takes %d sweeps', async (d, sweeps) => {
  const { figures } = await runToEnd(heat(d, { window: 49, 'sweep-tolerance': 1e-5 }));
  expectNear(figures.sweeps, sweeps, 1);
});

test('in seven windows the errors of the iteration add up', async () => {
  const { figures, fields } = await runToEnd(heat(31, { window: 7, 'sweep-tolerance': 1e-5 }));
  expect(figures.windows).toBe(7);
  expectNear(figures.sweeps / 7, 71.3, 1);
  expectWithin(fields.u[16] - directHeat(31), 2.8e-4, 0.05);
});

test('a small change that hides a large error earns a warning', async () => {
  const { fields, warnings } = await runToEnd(heat(63, { window: 49, 'sweep-tolerance': 1e-5 }));
  expectWithin(fields.u[32] - directHeat(63), 5.3e-4, 0.05);
  expect(warnings.join()).toMatch(/ten times sweep-tolerance/);
});

test('left to themselves, windows shrink and the iteration leaves no such error', async () => {
  const { figures, fields, warnings } = await runToEnd(heat(63, {}));
  expect(figures['windows given up']).toBeGreaterThan(0);
  expect(figures.windows).toBeGreaterThan(40);
  expectNear(fields.u[32], directHeat(63), 1e-8);
  expect(warnings).toEqual([]);
});
