import { describe, it } from 'vitest';
import { expectWithin } from '#test-support';
import { chebyshev, converged, lineError, uniform } from './zhai-problems';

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
