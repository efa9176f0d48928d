import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';
import {
  allenCahn,
  chebyshev,
  converged,
  energy,
  lineError,
  schemes,
  uniform,
} from './zhai-problems';

describe('fractional diffusion on a line', () => {
  it.each([
    ['iterated-euler', { sweeps: 4 }, [10, 40], [5.1396e-5, 1.0911e-5], 0.001],
    ['iterated-cn', { sweeps: 4 }, [10, 20, 40], [2.4631e-6, 6.8686e-8, 6.8946e-9], 0.001],
    ['iterated-cn', converged, [10, 20, 40], [2.4332e-6, 5.9106e-8, 4.9194e-9], 0.001],
    ['cnab2', {}, [40], [1.1961e-5], 0.001],
    ['ars443', {}, [10, 40], [2.6936e-3, 1.7897e-4], 0.003],
  ])('%s with %o on Chebyshev grids', async (integrator, options, counts, errors, tolerance) => {
    for (const [i, M] of counts.entries()) {
      const error = await lineError({ integrator, ...options, ...chebyshev(M) });
      expectWithin(error, errors[i], tolerance);
    }
  });

  it.each([
    [uniform, [2.287e-4, 8.117e-5, 2.878e-5]],
    [chebyshev, [3.211e-5, 8.062e-6, 2.02e-6]],
  ])('has order 1.5 from a singular start, or 2 on a Chebyshev grid', async (grid, errors) => {
    for (const [i, M] of [100, 200, 400].entries()) {
      const error = await lineError({ integrator: 'iterated-cn', ...grid(M) }, 0.01);
      expectWithin(error, errors[i], 0.005);
    }
  });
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
