import { summarise } from '@nagumo/numerics';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin } from '#test-support';
import { cascadeError, cubeError, dppSog, modelAt, squareError, wingless } from './problems.js';

describe('iif2 on the linear cascade', () => {
  it.each([
    [0.04, 4.852e-3],
    [0.02, 1.2128e-3],
    [0.01, 3.0318e-4],
    [0.005, 7.5783e-5],
  ])('has the known error with a stiff reaction and dt = %d', async (dt, error) => {
    expectWithin(await cascadeError(1, 1e-3, 575, dt), error, 0.005);
  });

  it.each([
    [143, 0.04, 3.425e-4],
    [287, 0.02, 8.794e-5],
    [575, 0.01, 2.2278e-5],
    [1151, 0.005, 5.6119e-6],
  ])('has the known error with stiff diffusion on %d nodes', async (unknowns, dt, error) => {
    expectWithin(await cascadeError(0.01, 1, unknowns, dt), error, 0.02);
  });
});

describe('the Wingless model', () => {
  const converged = { integrator: 'radau5', tolerance: 1e-13 };

  it.each([
    [60, [2.5194305e-5, 1.9322035e-3, 8.7825701e-4, 0.11004189]],
    [1800, [5.5060929e-6, 3.37026e-3, 8.9392194e-4, 0.50856712]],
  ])('has the known values at t = %d', async (end, values) => {
    const fields = Object.values(await wingless(end, converged));
    values.forEach((value, i) => expectWithin(fields[i][0], value, 1e-6));
  });

  it('has the known errors with iif2', async () => {
    const reference = await wingless(60, converged);
    for (const [i, error] of [4.347e-7, 1.089e-7, 2.724e-8].entries()) {
      const fields = await wingless(60, { integrator: 'iif2', dt: 0.01 / 2 ** i });
      expectWithin(distance(fields, reference), error, 0.03);
    }
  });
});

it('iif2 takes steps 70 times the fastest time scale of the Wingless model', async () => {
  const { LR } = await wingless(1800, { integrator: 'iif2', dt: 0.5 });
  expectWithin(LR[0], 3.344878e-3, 1e-5);
});

describe('ciif2', () => {
  it.each([
    [80, 1.8624e-4],
    [160, 4.6569e-5],
    [320, 1.1642e-5],
  ])('has the known error on a square of %d intervals', async (intervals, error) => {
    expectWithin(await squareError(intervals), error, 0.005);
  });

  it.each([
    [20, 2.0204e-3],
    [40, 5.0526e-4],
    [80, 1.2633e-4],
  ])('has the known error on a cube of %d intervals', async (intervals, error) => {
    expectWithin(await cubeError(intervals), error, 0.005);
  });

  it('converges on the Dpp-Sog model as the paper found', async () => {
    const runs = [];
    for (const steps of [3636, 7272, 14544, 29088]) runs.push(await dppSog(steps));
    expectWithin(distance(runs[0], runs[1]), 1.7613e-8, 0.02);
    expectWithin(distance(runs[1], runs[2]), 4.4e-9, 0.05);
    expectWithin(distance(runs[2], runs[3]), 1.1e-9, 0.05);
    const maxima = { L: 8.3568168e-4, LR: 9.1428821e-3, LS: 3.8034231e-3, S: 0.79982432 };
    for (const [name, value] of Object.entries(maxima)) {
      expectNear(Math.max(...runs[1][name]), value, 1e-8);
    }
  });

  it('has the known means on the scaffold model, and conserves A', async () => {
    const errors = [];
    for (const [i, expected] of [0.07674167635, 0.07675327444, 0.07675616088].entries()) {
      const last = await modelAt(
        1,
        'scaffold',
        { integrator: 'ciif2', dt: 0.025 / 2 ** i },
        { grid: 21 },
      );
      const mean = (name) => summarise(last.grid, last.fields[name]).mean;
      expectNear(mean('AB'), expected, 1e-9);
      expectNear(mean('A') + mean('AS') + mean('ABS') + mean('AB'), 1, 1e-11);
      errors.push(0.07675712156 - mean('AB'));
    }
    expect([errors[0] / errors[1], errors[1] / errors[2]]).toEqual([
      expect.closeTo(4, 1),
      expect.closeTo(4, 1),
    ]);
  });
});
