import { expectNear, expectWithin, populate, problemOf } from '#test-support';
import { describe, expect, it, vi } from 'vitest';
import { Dynamics } from '../src/dynamics.js';
import { follow } from './support.js';

const byField = (count, formula) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, formula(i)]));

describe('loops and unrolled kernels', () => {
  const problem = {
    equations: {
      x: 'y - 0.3*firing_rate(x, 1.2)',
      y: '(1 - x^2)*y - x + 0.2*mean(x)',
      z: 'sin(x) - z - 0.8',
    },
    noise: { x: { shared: 0.05 }, y: { shared: 0.1, own: '0.1*x' }, z: 0.1 },
    initial: { x: 'normal(1, 0.1)', y: 0.5, z: 'normal(0.3, 0.05)' },
    bounds: { z: [0, 5] },
    time: { end: 1, every: 1 },
  };

  it.each([
    { 'split-tolerance': 0.01 },
    {
      'appd-variant': 'corrected',
      'merge-tolerance': 0.2,
      'split-tolerance': 0.01,
      'particle-limit': 60,
    },
  ])('split, move and merge alike with %o', async (solver) => {
    const { last: unrolled } = await follow(problem, solver);
    const forced = vi.spyOn(Dynamics.prototype, 'usesLoops', 'get').mockReturnValue(true);
    const { last: looped } = await follow(problem, solver).finally(() => forced.mockRestore());
    expect(unrolled.figures['peak particles']).toBeGreaterThan(20);
    expect(looped.figures['particle steps']).toBe(unrolled.figures['particle steps']);
    expect(looped.covariance).not.toEqual(unrolled.covariance);
    for (const name of 'xyz') expectNear(looped.mean[name], unrolled.mean[name], 1e-9);
    looped.covariance.forEach((entry, k) => expectNear(entry, unrolled.covariance[k], 1e-9));
  });
});

it.each([14, 20])('follows a chain of %i fields', async (count) => {
  // xᵢ′ = xᵢ₋₁ − xᵢ from x₀ = N(1, 1): xᵢ is x₀(0) times a Poisson weight.
  const { last } = await follow(
    {
      equations: byField(count, (i) => (i === 0 ? '-x0' : `x${i - 1} - x${i}`)),
      initial: byField(count, (i) => (i === 0 ? 'normal(1, 1)' : 0)),
      time: { end: 8, every: 8 },
    },
    { tolerance: 1e-7 },
  );
  let weight = Math.exp(-8);
  for (let i = 0; i < count; i++) {
    expectNear(last.mean[`x${i}`], weight, 1e-6);
    expectNear(last.variance[`x${i}`], weight ** 2, 1e-6);
    weight *= 8 / (i + 1);
  }
});

it('agrees with Monte Carlo on a nonlinear ring of 48 fields with weak noise', async () => {
  const problem = {
    equations: byField(48, (i) => `x${(i + 1) % 48} - x${i}^3 - x${i}`),
    noise: byField(48, () => 0.03),
    initial: byField(48, (i) => Math.cos(i)),
    time: { end: 1, every: 1 },
  };
  const { last } = await follow(problem, { 'split-tolerance': 0.02 });
  const { last: paths } = await populate(problemOf(problem, { paths: 20_000, dt: 0.02 }));
  for (const name of Object.keys(problem.equations)) {
    expectNear(last.mean[name], paths.mean[name], 5 * paths.errors.mean[name]);
    expectWithin(last.variance[name], paths.variance[name], 0.05);
  }
});
