import { summarise } from '@nagumo/numerics';
import { expect, it } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';
import { labyrinth, pulseSplitting } from './craster-sassi-problems.js';

it.each([
  ['if-rk4', [2.55e-1, 6.35e-2, 1.56e-2, 2.73e-3]],
  ['etdrk4', [1.11e-2, 1.8e-3, 2.72e-4, 3.26e-5]],
  ['krogstad', [5.24e-3, 4.56e-4, 6.8e-5, 7.99e-6]],
])('%s has the known errors on Gray-Scott pulses at t = 200', async (integrator, errors) => {
  const reference = await simulate(pulseSplitting(200), { integrator: 'krogstad', dt: 0.0125 });
  for (const [i, dt] of [0.4, 0.2, 0.1, 0.05].entries()) {
    const { fields } = await simulate(pulseSplitting(200), { integrator, dt });
    expectWithin(distance(fields, reference.fields), errors[i], 0.05);
  }
});

it('grows the labyrinth at the known rate', async () => {
  const { frames } = await simulate(labyrinth(600, 200), { integrator: 'krogstad', dt: 0.5 });
  [0.0469, 0.1002, 0.1783].forEach((share, i) => {
    const { u } = frames[i + 1].fields;
    expectWithin(u.filter((value) => value > 0).length / u.length, share, 0.05);
  });
});

it('conserves the reactants of a steep autocatalytic front', async () => {
  const { last } = await simulate(
    {
      definitions: { rate: 'v*max(u, 0)^9', seed: '1 + tanh(10*(10 - abs(x)))' },
      equations: { u: 'dxx(u) + rate', v: '0.1*dxx(v) - rate' },
      domain: { x: [-50, 50] },
      grid: 4096,
      boundary: 'periodic',
      initial: { u: 'seed/2', v: '1 - seed/4' },
      time: { end: 20, every: 20 },
    },
    { space: 'spectral', integrator: 'krogstad', dt: 0.01 },
  );
  const [u, v] = [last.fields.u, last.fields.v].map((values) => summarise(last.grid, values).mean);
  expectNear(u, 0.3501841, 1e-6);
  expectNear(u + v, 1.1, 1e-12);
});

it('if-cash-karp grows the labyrinth with the known mean step', async () => {
  const reference = await simulate(labyrinth(100), { integrator: 'krogstad', dt: 0.05 });
  const solver = { integrator: 'if-cash-karp', tolerance: 1e-4 };
  const { fields, steps } = await simulate(labyrinth(100), solver);
  expect(100 / steps).toBeGreaterThan(0.45);
  expect(100 / steps).toBeLessThan(0.8);
  expect(distance(fields, reference.fields)).toBeLessThan(1e-3);
});

it('if-dormand-prince outruns if-cash-karp on a fine grid, as no stage runs backwards', async () => {
  const attempts = async (integrator) => {
    const run = await simulate(pulseSplitting(50, 2048), { integrator, tolerance: 1e-4 });
    return run.steps + run.rejectedSteps;
  };
  expect(await attempts('if-cash-karp')).toBeGreaterThan(3 * (await attempts('if-dormand-prince')));
});
