import { expectNear, expectWithin } from '#test-support';
import { describe, expect, it } from 'vitest';
import { follow, total } from './support.js';

const once = (end) => ({ end, every: end });

describe('linear equations', () => {
  it.each(['wasm', 'js'])('keep one exact Gaussian (%s)', async (backend) => {
    const problem = {
      equations: { x: 'v', v: '-2*x - 0.5*v' },
      noise: { v: 'sqrt(0.2)' },
      initial: { x: 'normal(1, 0.2)', v: 'normal(0, 0.1)' },
      time: once(3),
    };
    const { last } = await follow(problem, { backend, tolerance: 1e-9 }, { particles: 1 });
    const exact = [
      -0.3143847822, 0.5833358311, 0.0779063997, 0.0016629496, 0.0016629496, 0.1741853762,
    ];
    [last.mean.x, last.mean.v, ...last.covariance].forEach((value, i) =>
      expectNear(value, exact[i], 1e-8),
    );
    expect(last.figures['peak particles']).toBe(1);
    const [, , a, b, , c] = exact;
    const radius = Math.hypot((a - c) / 2, b);
    expectNear(last.particles.singularValues[0], (a + c) / 2 + radius, 1e-8);
    expectNear(last.particles.singularValues[1], (a + c) / 2 - radius, 1e-8);
  });

  it.each([
    { x: 'v', v: 0 },
    { v: 0, x: 'v' },
  ])('pass noise on to a field that has no spread yet (%o)', async (equations) => {
    const problem = { equations, noise: { v: 1 }, initial: { x: 0, v: 0 }, time: once(2) };
    const { last } = await follow(problem, { tolerance: 1e-6, dt: 0.5 });
    // The integral of Brownian motion has the variance t³/3.
    expectWithin(last.variance.x, 8 / 3, 1e-4);
    expectWithin(last.covariance[1], 2, 1e-4);
  });

  it('may start from a point, and follow a jump of the forcing', async () => {
    const { last } = await follow(
      {
        equations: { x: 'if(t > 0.37, 1, 0) - x' },
        noise: { x: 1 },
        initial: { x: 0 },
        time: once(2),
      },
      { tolerance: 1e-7 },
    );
    expectNear(last.mean.x, 1 - Math.exp(-1.63), 1e-6);
    expectNear(last.variance.x, (1 - Math.exp(-4)) / 2, 1e-6);
  });
});

describe('coupling', () => {
  it.each([1, 2, 3])('through a mean has order %i', async (order) => {
    const problem = {
      equations: { x: '-2*x + mean(x)' },
      noise: { x: 0.5 },
      initial: { x: 'normal(1, 0.1)' },
      time: once(2),
    };
    const errorAt = async (dt) => {
      const { last } = await follow(problem, { dt, tolerance: 1e-10, 'coupling-order': order });
      return Math.abs(last.mean.x - Math.exp(-2));
    };
    expectNear(Math.log2((await errorAt(0.04)) / (await errorAt(0.02))), order, 0.15);
  });

  it('takes nested means, and reports outputs', async () => {
    // The variance s obeys s′ = 1 − 2s², so it is tanh(√2·t)/√2.
    const { last } = await follow(
      {
        equations: { x: '-mean((x - mean(x))^2)*(x - 3)' },
        noise: { x: 1 },
        initial: { x: 3 },
        outputs: { wave: 'cos(x)' },
        time: once(1),
      },
      { dt: 0.02 },
    );
    const variance = Math.tanh(Math.SQRT2) / Math.SQRT2;
    expectNear(last.variance.x, variance, 1e-4);
    expectNear(last.statistics.wave, Math.cos(3) * Math.exp(-variance / 2), 1e-4);
  });

  it("counts upward crossings at Rice's rate, where the net flux is 0", async () => {
    // Stationary, with σₓ = 1 and σᵥ = 2: the rate at the level 0.5 is (2/2π)·exp(−1/8).
    const { last } = await follow(
      {
        equations: { x: 'v', v: '-4*x - v', count: 'firing_rate(x, 0.5)' },
        noise: { v: 'sqrt(8)' },
        initial: { x: 'normal(0, 1)', v: 'normal(0, 2)', count: 0 },
        time: once(1),
      },
      { dt: 0.01 },
    );
    // The rate lags by a step.
    expectWithin(last.mean.count, (0.99 * Math.exp(-1 / 8)) / Math.PI, 0.01);
  });
});

describe('nonlinear equations', () => {
  it('reach the stationary density of a double well', async () => {
    const { last } = await follow(
      { equations: { x: 'x - x^3' }, noise: { x: 0.7 }, initial: { x: 0 }, time: once(12) },
      {},
      { marginals: [['x']], particles: 1e5 },
    );
    const shape = (x) => Math.exp((x ** 2 - x ** 4 / 2) / 0.49);
    const grid = Array.from({ length: 801 }, (_, k) => k / 100 - 4);
    const norm = total(grid.map(shape)) / 100;
    expectWithin(last.variance.x, total(grid.map((x) => x * x * shape(x))) / 100 / norm, 0.01);
    const [{ density, ranges }] = last.marginals;
    const width = (ranges[0][1] - ranges[0][0]) / density.length;
    const gaps = density.map((value, k) =>
      Math.abs(value - shape(ranges[0][0] + (k + 0.5) * width) / norm),
    );
    expect(total(gaps) * width).toBeLessThan(0.05);
    expectNear(total(last.particles.weights), 1, 1e-12);
  });

  it("follow multiplicative noise in Itô's sense", async () => {
    const { last } = await follow({
      equations: { x: '0.2*x' },
      noise: { x: '0.4*x' },
      initial: { x: 1 },
      time: once(1),
    });
    expectWithin(last.mean.x, Math.exp(0.2), 1e-4);
    expectWithin(last.variance.x, Math.exp(0.4) * Math.expm1(0.16), 1e-3);
  });
});

describe('bounds', () => {
  it('reflect Brownian motion', async () => {
    const { last } = await follow({
      equations: { x: 0, y: 0 },
      noise: { x: 1, y: 1 },
      initial: { x: 0, y: 0.2 },
      bounds: { x: [0, 1000], y: [0, 1] },
      time: once(4),
    });
    expectNear(last.mean.x, Math.sqrt(8 / Math.PI), 1e-6);
    expectNear(last.variance.x, 4 - 8 / Math.PI, 1e-6);
    expectNear(last.mean.y, 1 / 2, 1e-6);
    expectNear(last.variance.y, 1 / 12, 1e-6);
  });

  it('fold covariances and densities', async () => {
    // x = |z| and y = 2|z|.
    const { last } = await follow(
      {
        definitions: { z: 'normal(0, 1)' },
        equations: { x: 0, y: 0 },
        initial: { x: 'z', y: '-2*z' },
        bounds: { x: [0, 100], y: [0, 100] },
        time: once(1),
      },
      {},
      { marginals: [['x', 'y']] },
    );
    expectWithin(last.covariance[1], 2 * (1 - 2 / Math.PI), 0.01);
    const [{ density, ranges, shape }] = last.marginals;
    const [dx, dy] = ranges.map(([low, high], i) => (high - low) / shape[i]);
    const products = density.map(
      (value, k) =>
        value *
        (ranges[0][0] + ((k % shape[0]) + 0.5) * dx) *
        (ranges[1][0] + (Math.floor(k / shape[0]) + 0.5) * dy),
    );
    expectNear(total(density) * dx * dy, 1, 1e-3);
    expectWithin(total(products) * dx * dy, 2, 0.01);
  });

  it('hold a population that drifts into them', async () => {
    // The stationary density is exponential, with the mean σ²/2a.
    const { last } = await follow({
      equations: { x: -1 },
      noise: { x: 1 },
      initial: { x: 0.5 },
      bounds: { x: [0, 100] },
      time: once(10),
    });
    expectWithin(last.mean.x, 0.5, 0.05);
    expectWithin(last.variance.x, 0.25, 0.1);
  });
});

it('starts from uniform and transformed draws', async () => {
  const { frames, last } = await follow({
    equations: { x: '-x^2', y: 0 },
    initial: { x: 'uniform(0, 2)', y: 'exp(normal(0, 0.5))' },
    time: once(1),
  });
  expectNear(frames[0].variance.x, 1 / 3, 1e-12);
  expectWithin(frames[0].mean.y, Math.exp(1 / 8), 1e-4);
  expectWithin(frames[0].variance.y, Math.exp(1 / 4) * Math.expm1(1 / 4), 1e-3);
  // Each member is at x₀/(1 + x₀).
  expectWithin(last.mean.x, 1 - Math.log(3) / 2, 2e-3);
});
