// The medium of Whitfield (2017). The paper has no figures; these come from an independent solver.
import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';
import { box, mean, medium, spiralPeriods } from './support';

test('Euler and RK4 have the reference errors on a small box', async () => {
  const problem = medium({
    initial: { u: '2*sin(pi*x/16)*cos(pi*z/8) - 0.4', v: 'sin(pi*y/16) - 0.4' },
    domain: box(8, 8, 8),
    grid: 16,
    time: { end: 2, every: 2 },
  });
  const solve = async (integrator, dt) =>
    (await simulate(problem, { space: 'fd', integrator, dt })).fields;
  const converged = await solve('rk4', 0.002);
  expectNear(mean(converged.u), 0.07546398, 1e-7);
  expectNear(mean(converged.v), 0.11569416, 1e-7);
  const errors = { euler: [0.2397, 0.1176, 0.058], rk4: [4.51e-5, 2.5e-6, 1.47e-7] };
  for (const [integrator, expected] of Object.entries(errors)) {
    for (const [n, dt] of [0.04, 0.02, 0.01].entries()) {
      expectWithin(distance(await solve(integrator, dt), converged), expected[n], 0.02);
    }
  }
});

test('the spiral has the reference period at h = 1, far out and at its tip', async () => {
  const { atProbe, tips } = await spiralPeriods({
    half: 40,
    h: 1,
    end: 200,
    reach: 24,
    intervals: 5,
    integrator: 'rk4',
    dt: 0.1,
  });
  expectNear(atProbe, 11.535, 0.01);
  expect(tips.summary).toMatchObject({ tips: 1, charge: 1 });
  expectNear(mean(tips.paths.map(({ period }) => period).filter(Number.isFinite)), 11.535, 0.02);
});
