import { it } from 'vitest';
import { distance, expectNear, simulate } from '#test-support';
import { until } from './problems.js';

it.each(['iif3', 'iif-etd', 'etd2', 'etd2-implicit', 'cetd2', 'cetd2-implicit', 'strang'])(
  '%s converges where L is complex, couples species, and its parts do not commute',
  async (integrator) => {
    const problem = {
      equations: {
        u: '0.2*dxx(u) + 0.3*dxx(v) + dx(u) + 0.1*dyy(u) - u^3 + v',
        v: '0.1*laplacian(v) + 0.2*dyy(u) - u*v + sin(t)',
      },
      domain: { x: [0, '2*pi'], y: [0, '2*pi'] },
      grid: 6,
      boundary: 'periodic',
      initial: { u: 'cos(x + y)', v: 'sin(x)*cos(y)' },
      time: until(0.5),
      solver: { space: 'spectral' },
    };
    const { fields } = await simulate(problem, { integrator: 'rk4', dt: 0.002 });
    const errors = [];
    for (const dt of [1 / 64, 1 / 128]) {
      errors.push(distance(fields, (await simulate(problem, { integrator, dt })).fields));
    }
    expectNear(Math.log2(errors[0] / errors[1]), integrator === 'iif3' ? 3 : 2, 0.15);
  },
);
