import { expect, test } from 'vitest';
import { distance, runToEnd } from '#test-support';
import { continuous, discrete, system, unsplit } from './jiang-system';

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
