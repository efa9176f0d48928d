// The solver of Whitfield (2017). The figures come from an independent implementation.
import { summarise } from '@nagumo/numerics';
import { it } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';

const medium = {
  parameters: { eps: 0.3, beta: 0.7, gamma: 0.5 },
  equations: { u: '(u - u^3/3 - v)/eps + laplacian(u)', v: 'eps*(u + beta - gamma*v)' },
  boundary: 'no-flux',
  solver: { space: 'fd' },
};

it('has the known errors of Euler and RK4 in a cube', async () => {
  const cube = {
    ...medium,
    domain: { x: [-8, 8], y: [-8, 8], z: [-8, 8] },
    grid: 16,
    initial: { u: '2*sin(pi*x/16)*cos(pi*z/8) - 0.4', v: 'sin(pi*y/16) - 0.4' },
    time: { end: 2, every: 2 },
  };
  const { last } = await simulate(cube, { integrator: 'dopri5', tolerance: 1e-12 });
  expectNear(summarise(last.grid, last.fields.u).mean, 0.07546398, 1e-7);
  expectNear(summarise(last.grid, last.fields.v).mean, 0.11569416, 1e-7);
  const errors = { euler: [0.2397, 0.1176, 0.058], rk4: [4.51e-5, 2.5e-6, 1.47e-7] };
  for (const [integrator, expected] of Object.entries(errors)) {
    for (const [i, dt] of [0.04, 0.02, 0.01].entries()) {
      const { fields } = await simulate(cube, { integrator, dt });
      expectWithin(distance(fields, last.fields), expected[i], 0.02);
    }
  }
});

it.each([
  [80, 'rk4', 0.1, 11.535],
  [160, 'rk4', 0.05, 11.219],
  [160, 'euler', 0.02, 11.225],
])(
  'turns a spiral on %d² cells by %s with the known period',
  async (grid, integrator, dt, period) => {
    const { frames } = await simulate(
      {
        ...medium,
        domain: { x: [-40, 40], y: [-40, 40] },
        grid,
        initial: { u: '2*cos(atan2(y, x)) - 0.4', v: 'sin(atan2(y, x)) - 0.4' },
        time: { end: 200, every: 0.2 },
        probes: [{ x: 24, y: 0 }],
      },
      { integrator, dt },
    );
    const u = frames.map(({ probes }) => probes[0].u);
    const rises = [...u.keys()]
      .filter((i) => u[i] < 0 && u[i + 1] >= 0)
      .map((i) => 0.2 * (i + u[i] / (u[i] - u[i + 1])));
    expectNear((rises.at(-1) - rises.at(-6)) / 5, period, 0.01);
  },
);
