import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';
import {
  allenCahn,
  chebyshev,
  converged,
  energy,
  isotropicError,
  lineError,
  perAxisError,
  schemes,
  uniform,
} from './zhai-problems';

const fourSweeps = [{ sweeps: 4 }, { sweeps: 4 }, {}, {}];

it.each([
  [0, 1000, 3.7509e-7, 0.001],
  [1, 1000, 8.4326e-12, 0.02],
  [2, 1000, 1.6708e-8, 0.001],
  [2, 4000, 1.0369e-9, 0.001],
  [3, 1000, 2.7754e-8, 0.003],
  [3, 4000, 4.5295e-10, 0.003],
])('S%d on a line, on the Chebyshev grid of %d points', async (i, M, error, tolerance) => {
  const solver = { integrator: schemes[i], ...fourSweeps[i], ...chebyshev(M) };
  expectWithin(await lineError(solver), error, tolerance);
});

it.each([1.7977e-6, 1.541e-10, 3.5727e-7, 5.366e-6].map((error, i) => [i, error]))(
  'S%d on a line, in 1000 equal steps',
  async (i, error) => {
    const solver = { integrator: schemes[i], ...fourSweeps[i], ...uniform(1000) };
    expectWithin(await lineError(solver), error, 0.002);
  },
);

it.each([4.2354e-6, 1.4285e-9, 6.0775e-6, 2.0176e-4].map((error, i) => [i, error]))(
  'S%d on a square, with the isotropic symbol',
  async (i, error) => {
    const solver = { integrator: schemes[i], ...(i < 3 && converged), ...chebyshev(40) };
    expectWithin(await isotropicError(solver), error, 0.005);
  },
);

it.each([
  ['Chebyshev', chebyshev, [3.3836e-6, 3.0335e-9, 5.2234e-6, 2.0534e-4], 0.001],
  ['uniform', uniform, [1.9496e-5, 1.3508e-7, 2.7812e-4, 8.5801e-3], 0.01],
])(
  'S0 to S3 on a square, with the per-axis symbol and a %s grid',
  async (_, grid, errors, tolerance) => {
    for (const [i, integrator] of schemes.entries()) {
      const solver = { integrator, ...fourSweeps[i], ...grid(40), 'fractional-symbol': 'per-axis' };
      expectWithin(await perAxisError(solver), errors[i], tolerance);
    }
  },
);

const slopeAtCentre = ({ fields: { u } }) => u[50] - u[49];

it('merges three Allen-Cahn interfaces into one at t = 250.87 for α = 2', async () => {
  const solver = { integrator: 'ark4', tolerance: 1e-9 };
  const { frames, last } = await simulate(allenCahn(2, 300, 0.25), solver);
  expectNear(frames.find((frame) => frame.time > 10 && slopeAtCentre(frame) > 0).time, 250.87, 0.5);
  expectNear(energy(last, 2), ((2 * Math.SQRT2) / 3) * Math.sqrt(0.01), 1e-6);
});

it.each([1.9, 1.8, 1.5])('keeps three interfaces to t = 300 for α = %d', async (alpha) => {
  const { last } = await simulate(allenCahn(alpha, 300), { integrator: 'ark4', tolerance: 1e-9 });
  expect(slopeAtCentre(last)).toBeLessThan(0);
});

describe('the fractional Allen-Cahn equation', () => {
  const reference = () => simulate(allenCahn(1.5, 5), { integrator: 'ark4', tolerance: 1e-11 });

  it('reaches the reference value and energy', async () => {
    const { frames, last } = await reference();
    expectNear(last.probes[0].u, -0.96832917, 2e-8);
    expectNear(energy(frames[0], 1.5), 0.3918627, 2e-8);
    expectNear(energy(last, 1.5), 0.17464697, 2e-8);
  });

  it.each([
    [uniform, [1.535e-3, 1.03e-5, 3.778e-5, 7.858e-7]],
    [chebyshev, [1.752e-3, 2.414e-5, 6.312e-5, 1.333e-6]],
  ])('has the errors of the four schemes in 100 steps', async (grid, errors) => {
    const { fields } = await reference();
    for (const [i, integrator] of schemes.entries()) {
      const run = await simulate(allenCahn(1.5, 5), { integrator, ...grid(100) });
      expectWithin(distance(run.fields, fields), errors[i], 0.01);
    }
  });

  it('reports a step that is too long for the iteration, and adapts round it', async () => {
    const problem = allenCahn(1.5, 100);
    const solver = { integrator: 'iterated-cn', 'sweep-tolerance': 1e-10 };
    await expect(simulate(problem, { ...solver, dt: 1.25 })).rejects.toThrow(/could not be solved/);
    const adaptive = await simulate(problem, { ...solver, tolerance: 1e-4 });
    expect(adaptive.rejectedSteps).toBeGreaterThan(0);
    expectWithin(energy(adaptive.last, 1.5), 0.174, 0.005);
  });
});
