import { expectNear, expectWithin, modelOf, populate, problemOf } from '#test-support';
import { describe, expect, it } from 'vitest';
import { follow, followModel, total, vanDerPol } from './support.js';

describe('coupled Van der Pol oscillators', () => {
  const corrected = { 'appd-variant': 'corrected', scales: [1, 1], tolerance: 2e-5 };

  it('are right to 0.008 with fine buckets', async () => {
    const { error } = await vanDerPol({
      ...corrected,
      'split-tolerance': 0.02,
      'merge-tolerance': 0.05,
    });
    expect(error).toBeLessThan(0.008);
  });

  it.each([
    { ...corrected, 'merge-tolerance': 0.1, 'merge-rule': 'guarded-buckets' },
    { ...corrected, 'merge-tolerance': 0.1, 'split-axes': 'square-root' },
    { 'split-axes': 'eigen' },
    { 'split-rule': 'gentle' },
  ])('are right to 0.03 with %o', async (solver) => {
    expect((await vanDerPol(solver)).error).toBeLessThan(0.03);
  });

  it.each([{ ...corrected, 'merge-tolerance': 0.1 }, {}])(
    'keep few particles until t = 100 with %o',
    async (solver) => {
      const problem = modelOf(
        'van-der-pol-population',
        { 'time.end': 100, 'time.every': 10 },
        { population: 'appd', dt: 0.05, ...solver },
      );
      const { frames, last } = await populate(problem, { particles: 1e5 });
      expect(last.figures['peak particles']).toBeLessThan(1000);
      for (const { particles } of frames) expectNear(total(particles.weights), 1, 1e-12);
    },
  );

  it('have the period 7.0963736 without noise', async () => {
    const set = {
      k: 0,
      alpha: 0,
      'initial.x1': 2,
      'initial.x2': 0,
      'time.end': 5 * 7.0963736,
      'time.every': 7.0963736,
    };
    const { frames } = await followModel('van-der-pol-population', set, { tolerance: 1e-9 });
    // Near the maximum of x1, x2 grows at about 4/3, so this is an error of 1e-5 in the period.
    expectNear(frames[5].mean.x2, frames[4].mean.x2, 1.3e-5);
  });
});

describe('Hodgkin-Huxley neurons', () => {
  const neurons = (set, solver) =>
    followModel('hodgkin-huxley-population', { ...set, 'time.every': 0.05 }, solver);
  const spikesOf = ({ frames }) =>
    0.05 * total(frames.map(({ statistics }) => Object.values(statistics)[0]));
  const rms = (a, b) =>
    Math.sqrt(total(a.frames.map(({ mean }, k) => (mean.V - b.frames[k].mean.V) ** 2)) / 800);
  const corrected = { 'appd-variant': 'corrected', scales: [100, 1, 1, 1], tolerance: 2e-5 };

  it.each([
    { name: 'alone', set: { c: 0 }, side: 0.025, millivolts: 2, spikes: 2.93, share: 0.03 },
    { name: 'inhibited', set: { c: 0.1 }, side: 0.025, millivolts: 3, spikes: 2.61, share: 0.06 },
    {
      name: 'excited',
      set: { c: 0.1, Vc: 50, k: 4e-5 },
      side: 0.0125,
      millivolts: 3.5,
      spikes: 3.03,
      share: 0.02,
    },
  ])('agree with Monte Carlo when $name', async ({ set, side, millivolts, spikes, share }) => {
    const paths = await neurons(set, { population: 'monte-carlo', paths: 20_000, replicas: 0 });
    const buckets = await neurons(set, { ...corrected, 'merge-tolerance': side });
    expect(rms(buckets, paths)).toBeLessThan(millivolts);
    expectWithin(spikesOf(buckets), spikes, share);

    const weighted = await neurons(set, {});
    expect(rms(weighted, paths)).toBeLessThan(0.6);
    expectWithin(spikesOf(weighted), spikes, 0.01);
    expect(weighted.warnings).toEqual([]);
  });

  it('fire as often as 600,000 paths do under strong inhibition', async () => {
    expectWithin(spikesOf(await neurons({ c: 0.3 }, {})), 2.3, 0.04);
  });

  it('have the period 14.636210 without noise', async () => {
    const start = { 'initial.V': 0, 'initial.m': 0.0529, 'initial.n': 0.3177, 'initial.h': 0.5961 };
    const time = { 'time.end': 8 * 14.63621, 'time.every': 14.63621 };
    const { frames } = await followModel(
      'hodgkin-huxley-population',
      { c: 0, k: 0, ...start, ...time },
      { tolerance: 1e-10 },
    );
    const { V, m, n, h } = frames[8].mean;
    const slope = 10 - 120 * m ** 3 * h * (V - 115) - 36 * n ** 4 * (V + 12) - 0.3 * (V - 10.613);
    expectNear((V - frames[7].mean.V) / slope, 0, 1e-5);
  });
});

it('agrees with Monte Carlo on spikes that only noise sets off', async () => {
  const problem = {
    equations: { v: '(v - v^3/3 - w)/0.05', w: 'v + 1.05' },
    noise: { w: 0.08 },
    initial: { v: -1.05, w: -0.664 },
    time: { end: 6, every: 1 },
  };
  const mixture = await follow(problem);
  const paths = await populate(problemOf(problem, { paths: 40_000, dt: 0.005 }));
  paths.frames.slice(1).forEach(({ mean, variance }, k) => {
    expectNear(mixture.frames[k + 1].mean.v, mean.v, 0.04);
    expectNear(mixture.frames[k + 1].variance.v, variance.v, 0.08);
  });
});
