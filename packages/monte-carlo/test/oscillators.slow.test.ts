import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, modelOf, populate } from '#test-support';

describe('Hodgkin-Huxley populations, against independent samples of 10,000 to 20,000 paths', () => {
  it.each([
    ['uncoupled', { c: 0 }, [-1.71, -3.5, 16.1, 0.22], 2.93],
    ['with inhibition', {}, [-2.6, 7.9, 14.4, 13.8], 2.61],
    ['with excitation', { Vc: 50, k: 4e-5 }, [-1.52, -7.38, 17.9, 12.2], 3.03],
  ])('%s', async (_, set, voltages, spikes) => {
    const solver = { population: 'monte-carlo', paths: 20_000, replicas: 0 };
    const { frames } = await populate(
      modelOf('hodgkin-huxley-population', { ...set, 'time.every': 0.05 }, solver),
    );
    voltages.forEach((voltage, i) => expectNear(frames[200 * (i + 1)].mean.V, voltage, 1));
    const fired = frames.reduce(
      (total, { statistics }) => total + 0.05 * Object.values(statistics)[0],
      0,
    );
    expectWithin(fired, spikes, 0.01);
  });
});

it('gives calibrated errors for coupled Van der Pol oscillators, over 40 seeds', async () => {
  const exact = { mean: { x1: -1.04657, x2: 1.72717 }, variance: { x1: 0.97724, x2: 0.1457 } };
  const scores = { mean: [], variance: [] };
  for (let seed = 1; seed <= 40; seed++) {
    const set = { 'time.end': 10, 'time.every': 10, seed };
    const { last } = await populate(
      modelOf('van-der-pol-population', set, { population: 'monte-carlo', paths: 10_000 }),
    );
    for (const [moment, values] of Object.entries(scores)) {
      values.push((last[moment].x1 - exact[moment].x1) / last.errors[moment].x1);
    }
  }
  for (const values of Object.values(scores)) {
    const rms = Math.hypot(...values) / Math.sqrt(values.length);
    expect(rms).toBeGreaterThan(0.7);
    expect(rms).toBeLessThan(1.35);
    expectNear(values.reduce((a, b) => a + b) / values.length, 0, 0.5);
  }
});
