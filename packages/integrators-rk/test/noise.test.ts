import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo, problemOf, simulate } from '#test-support';

const methods = ['euler-maruyama', 'milstein', 'stochastic-heun'];
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Independent copies of an SDE, as cells of volume 1. */
const copies = (count) => ({ domain: { x: [0, count] }, grid: count, boundary: 'periodic' });

/** du = u dW/2 − u dt, beside the W that drives it. */
const geometric = (count) => ({
  ...copies(count),
  equations: { u: '-u', W: 0 },
  noise: { u: { shared: 'u/2' }, W: { shared: 1 } },
  initial: { u: 1, W: 0 },
  time: { end: 1, every: 1 },
});

describe.each([
  ['euler-maruyama', 0.5],
  ['milstein', 1],
  ['stochastic-heun', 1],
])('%s', (integrator, order) => {
  it(`follows each path of Itô's solution with order ${order}`, async () => {
    const errorAt = async (dt) => {
      const { u, W } = (await simulate(geometric(4000), { integrator, dt })).fields;
      return meanOf(u.map((value, i) => Math.abs(value - Math.exp(-9 / 8 + W[i] / 2))));
    };
    expectNear(Math.log2((await errorAt(1 / 128)) / (await errorAt(1 / 1024))) / 3, order, 0.06);
  });
});

it.each(methods)(
  '%s gives the same path for the same seed, whatever the frames',
  async (integrator) => {
    const end = async (seed, every) => {
      const problem = {
        equations: { u: '-u' },
        noise: { u: 1 },
        initial: { u: 0 },
        seed,
        time: { end: 1, every },
      };
      return (await simulate(problem, { integrator, dt: 0.01 })).fields.u[0];
    };
    expect(await end(1, 1)).toBe(await end(1, 1));
    expectNear(await end(1, 0.1), await end(1, 1), 1e-12);
    expect(await end(2, 1)).not.toBeCloseTo(await end(1, 1), 3);
  },
);

it('picks a method and a step that give the variance of an Ornstein-Uhlenbeck process', async () => {
  const { fields, plan, warnings } = await simulate({
    ...copies(40000),
    equations: { u: '-3*u' },
    noise: { u: 2 },
    initial: { u: 0 },
    time: { end: 2, every: 2 },
  });
  expect(plan.integrator).toBe('stochastic-heun');
  expect([plan.dt > 0, warnings]).toEqual([true, []]);
  expectWithin(meanOf(fields.u.map((u) => u * u)), 4 / 6, 4 * Math.sqrt(2 / 40000));
});

it('white noise gives the variance of the continuum', async () => {
  // ∂u = (uₓₓ − u) dt + dW has the stationary variance 1/4.
  const { frames } = await simulate({
    equations: { u: 'dxx(u) - u' },
    noise: { u: 1 },
    domain: { x: [0, 25] },
    grid: 100,
    boundary: 'periodic',
    initial: { u: 0 },
    time: { end: 204, every: 1 },
  });
  expectWithin(
    meanOf(frames.slice(5).map(({ fields }) => meanOf(fields.u.map((u) => u * u)))),
    0.25,
    0.06,
  );
});

it('Milstein declines noise that does not commute', () => {
  const problem = problemOf({
    equations: { u: 0, v: 0 },
    noise: { u: 1, v: 'u' },
    initial: { u: 0, v: 0 },
    time: { end: 1 },
  });
  expect(nagumo.explain(problem).declined.find(({ name }) => name === 'milstein').reason).toContain(
    'commutes',
  );
});

it('a noisy neuron fires at the rate of its drift', async () => {
  const { frames } = await simulate(
    {
      equations: { v: 1 },
      noise: { v: 0.2 },
      initial: { v: 0 },
      events: { spike: { when: 'v > 1', set: { v: 'v - 1' } } },
      time: { end: 400 },
    },
    { dt: 0.01 },
  );
  expectNear(frames.flatMap(({ events }) => events).length, 400, 4 * 0.2 * Math.sqrt(400));
});
