import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, populate, problemOf } from '#test-support';

const sample = (specification, solver = {}, options = undefined) =>
  populate(
    problemOf(specification, { population: 'monte-carlo', paths: 20_000, ...solver }),
    options,
  );

/** Within four standard errors, and a little for the time step. */
function expectMoments({ mean, variance, errors }, name, exact, bias = 0) {
  expectNear(mean[name], exact.mean, 4 * errors.mean[name] + bias);
  expectNear(variance[name], exact.variance, 4 * errors.variance[name] + bias);
}

describe('Monte Carlo against closed forms', () => {
  it('follows a damped oscillator with noise in one equation, covariance included', async () => {
    const { last } = await sample({
      equations: { x: 'v', v: '-2*x - 0.5*v' },
      noise: { v: 'sqrt(0.2)' },
      initial: { x: 'normal(1, 0.2)', v: 'normal(0, 0.1)' },
      time: { end: 3, every: 3 },
    });
    // From the matrix exponential and the Lyapunov equation.
    expectMoments(last, 'x', { mean: -0.3143847822, variance: 0.0779063997 }, 1e-3);
    expectMoments(last, 'v', { mean: 0.5833358311, variance: 0.1741853762 }, 1e-3);
    expectNear(last.covariance[1], 0.0016629496, 4e-3);
    expect(last.covariance[2]).toBe(last.covariance[1]);
  });

  it.each(['stochastic-heun', 'milstein', 'euler-maruyama'])(
    'reads noise as Itô does, by %s',
    async (integrator) => {
      const { last, plan } = await sample(
        {
          equations: { x: '0.1*x' },
          noise: { x: '0.4*x' },
          initial: { x: 1 },
          time: { end: 1, every: 1 },
        },
        { integrator, dt: 0.02 },
      );
      expect(plan['path-integrator']).toBe(integrator);
      const variance = Math.exp(0.2) * Math.expm1(0.16);
      expectMoments(last, 'x', { mean: Math.exp(0.1), variance }, 1e-3);
    },
  );

  it.each([
    ['stochastic-heun', 2],
    ['euler-maruyama', 1],
  ])('gives a coupled mean by %s to order %i', async (integrator, order) => {
    const errorAt = async (dt) => {
      const { last } = await sample(
        { equations: { x: '-2*x + mean(x) + t' }, initial: { x: 1 }, time: { end: 1, every: 1 } },
        { integrator, dt, paths: 3, replicas: 0 },
      );
      return Math.abs(last.mean.x - 2 / Math.E);
    };
    expectNear(Math.log2((await errorAt(0.02)) / (await errorAt(0.01))), order, 0.05);
  });

  it('lets a pull to the mean narrow the population and leave the mean alone', async () => {
    const { last } = await sample(
      {
        equations: { x: '3*(mean(x) - x)' },
        noise: { x: 0.6 },
        initial: { x: 'uniform(0, 2)' },
        time: { end: 2, every: 2 },
      },
      { dt: 0.02 },
    );
    expectMoments(last, 'x', { mean: 1, variance: 0.36 / 6 });
  });

  it('correlates the fields that share a source of noise', async () => {
    const { last } = await sample(
      {
        equations: { x: 0, y: 0 },
        noise: { x: { common: 1 }, y: { common: 0.6, own: 0.8 } },
        initial: { x: 0, y: 0 },
        time: { end: 1, every: 1 },
      },
      { dt: 0.5 },
    );
    expectNear(last.covariance[1], 0.6, 0.035);
    expectMoments(last, 'y', { mean: 0, variance: 1 });
  });

  it('reflects at bounds', async () => {
    const { last } = await sample(
      {
        equations: { x: 0, y: 0 },
        noise: { x: 1, y: 0.5 },
        bounds: { x: [0, 1e3], y: [-0.5, 0.5] },
        initial: { x: 0, y: 0.4 },
        time: { end: 4, every: 4 },
      },
      { dt: 0.05 },
    );
    expectMoments(last, 'x', { mean: Math.sqrt(8 / Math.PI), variance: 4 * (1 - 2 / Math.PI) });
    expectMoments(last, 'y', { mean: 0, variance: 1 / 12 }, 2e-3);
  });

  it.each(['stochastic-heun', 'euler-maruyama'])(
    'holds a drift against a wall exactly, by long steps of %s',
    async (integrator) => {
      const { last } = await sample(
        {
          equations: { x: -1 },
          noise: { x: 1 },
          bounds: { x: [0, 100] },
          initial: { x: 1 },
          time: { end: 20, every: 20 },
        },
        { integrator, dt: 1 },
      );
      expectMoments(last, 'x', { mean: 1 / 2, variance: 1 / 4 });
    },
  );

  it('fires and resets integrate-and-fire cells at the rate of their drift', async () => {
    const { frames, last } = await sample(
      {
        equations: { v: 2, spikes: 'firing_rate(v, 1)' },
        events: { spike: { when: 'v > 1', set: { v: 'v - 1' } } },
        noise: { v: 0.2 },
        initial: { v: 'uniform(0, 1)', spikes: 0 },
        time: { end: 3, every: 1 },
      },
      { dt: 0.01, paths: 5000, replicas: 0 },
    );
    // What the drift brings either left by a reset or is still there.
    const fired = 6 + frames[0].mean.v - last.mean.v;
    expectNear(last.figures['spike per member'], fired, 0.02);
    // The rate acts one step late.
    expectNear(last.mean.spikes, fired - 0.02, 0.025);
  });

  it('does not step over a brief pulse', async () => {
    const { last } = await sample(
      {
        equations: { x: 'if(t > 0.501 && t < 0.503, 500, 0)' },
        initial: { x: 0 },
        time: { end: 1, every: 1 },
      },
      { dt: 0.1, paths: 2 },
    );
    expectNear(last.mean.x, 1, 1e-9);
  });

  it('gives marginal densities, the means of outputs, and particles', async () => {
    const { last } = await sample(
      {
        equations: { x: 0, y: 0 },
        outputs: { square: 'x^2' },
        initial: { x: 'normal(1, 2)', y: 'uniform(0, 1)' },
        time: { end: 1, every: 1 },
      },
      { paths: 100_000, dt: 1 },
      { marginals: [['x'], ['x', 'y']], particles: 10 },
    );
    expectWithin(last.statistics.square, 5, 0.02);
    const [
      {
        ranges: [[low, high]],
        density,
      },
      joint,
    ] = last.marginals;
    density.forEach((value, bin) => {
      const x = low + ((high - low) * (bin + 0.5)) / density.length;
      expectNear(value, Math.exp(-((x - 1) ** 2) / 8) / Math.sqrt(8 * Math.PI), 0.02);
    });
    const area = joint.ranges.reduce((product, [from, to]) => product * (to - from), 1);
    expectNear((joint.density.reduce((a, b) => a + b) * area) / joint.density.length, 1, 0.005);
    expect(last.particles.centres).toHaveLength(20);
  });
});
