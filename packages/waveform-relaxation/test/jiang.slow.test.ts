import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin, runToEnd } from '#test-support';
import { continuous, discrete, system, unsplit } from './jiang-system';

test.each([
  ['wr-picard', 71, 0.8, { 1: 0.941582, 2: 0.660239, 3: 0.411587, 21: 7.86353e-3 }],
  [
    'wr-jacobi',
    42,
    2 / 3,
    { 1: 1.74944, 2: 1.18303, 3: 0.4962, 4: 0.769556, 9: 0.128146, 15: 6.23246e-3 },
  ],
  [
    'wr-gauss-seidel',
    23,
    2 / 3,
    { 1: 1.95989, 2: 1.07426, 3: 0.194912, 4: 0.178533, 9: 1.49428e-3 },
  ],
])('%s takes %d sweeps', async (integrator, sweeps, radius, changes) => {
  const run = await runToEnd(system({ integrator, 'sweep-diagnostics': true }));
  expectNear(run.figures.sweeps, sweeps, 1);
  for (const [sweep, change] of Object.entries(changes)) {
    expectWithin(run.figures[`change in sweep ${sweep}`], change, 1e-4);
  }
  expect(distance(run.fields, discrete)).toBeLessThan(1e-7);
  expectNear(run.figures['convergence test'], radius, 1e-12);
  expect(run.warnings).toEqual([]);
});

test.each(['unsplit-bdf', 'wr-gauss-seidel'])('%s adapts its steps', async (integrator) => {
  const errorAt = async (tolerance) =>
    distance((await unsplit({ integrator, tolerance })).fields, continuous);
  const [loose, tight] = [await errorAt(1e-4), await errorAt(1e-7)];
  expect(tight).toBeLessThan(2e-5);
  expect(tight).toBeLessThan(loose / 30);
});

test.each(['projected', 'envelope'])('the %s start leads to the same limit', async (first) => {
  const run = await runToEnd(system({ 'first-waveform': first, 'sweep-diagnostics': true }));
  expect(run.warnings).toEqual([]);
  expect(distance(run.fields, discrete)).toBeLessThan(1e-7);
  if (first === 'projected') expect(run.figures.sweeps).toBe(22);
  else expect(run.figures['change in sweep 1']).toBeGreaterThan(10);
});

test('short windows carry the integrals, and pay once blocks hold the coupled rates', async () => {
  const short = { window: 7, 'sweep-tolerance': 1e-10 };
  const points = await runToEnd(system(short));
  const blocks = await runToEnd(system({ ...short, blocks: 'x1 x2 x3 x4, y2 y1' }));
  for (const { figures, fields } of [points, blocks]) {
    expect(figures.windows).toBe(15);
    expect(distance(fields, discrete)).toBeLessThan(1e-7);
  }
  expect(blocks.figures['local factor']).toBeLessThan(1e-6);
  expect(blocks.figures.sweeps).toBeLessThan(points.figures.sweeps / 2);
});
