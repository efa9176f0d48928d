import { expect, test } from 'vitest';
import { expectNear, simulate } from '#test-support';
import { until } from './support';

// v does not diffuse, so on a wall where u is given it is exp(−∫u).
test.each([
  ['fd', 'strang', 'dxx(u)', '2 + t', 2.5],
  ['fd', 'iif2', 'dxx(u)', '2 + t', 2.5],
  ['fractional-fd', 'strang', 'fractional_laplacian(u, 1.5)', 2, 2],
])(
  'on %s with %s, a reaction sees the value on a wall',
  async (space, integrator, u, value, sum) => {
    const { last } = await simulate(
      {
        equations: { u: `0.01*${u}`, v: '-u*v' },
        domain: { x: [0, 1] },
        grid: 9,
        boundary: { x: { u: { value } } },
        initial: { u: 1, v: 1 },
        time: until(1),
      },
      { space, integrator, nodes: 'vertices', dt: 0.01 },
    );
    for (const node of [0, 8]) expectNear(last.fields.v[node], Math.exp(-sum), 1e-4);
    // In the middle, u has hardly felt the walls.
    expect(last.fields.v[4]).toBeCloseTo(Math.exp(-1), 1);
  },
);
