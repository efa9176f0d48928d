import { describe, expect, it } from 'vitest';
import { expectNear, simulate } from '#test-support';

const timesOf = (frames, name) =>
  frames.flatMap(({ events }) => events.filter((e) => e.name === name).map(({ time }) => time));

const leaky = {
  equations: { v: '2 - v' },
  initial: { v: 0 },
  events: { spike: { when: 'v > 1', set: { v: 0 } } },
  time: { end: 7, every: 3.5 },
};

const ball = (end) => ({
  equations: { x: 'v', v: -2 },
  initial: { x: 1, v: 0 },
  events: { bounce: { when: 'x < 0', set: { v: '-v/2' } } },
  time: { end, every: end },
});

describe.each([
  { integrator: 'dopri5', tolerance: 1e-10 },
  { integrator: 'rk4', tolerance: 1e-11 },
  { integrator: 'rk4', dt: 0.01 },
  { integrator: 'krogstad', dt: 0.3 },
])('with %o', (solver) => {
  it('a leaky neuron fires once every ln 2', async () => {
    const { frames, fields } = await simulate(leaky, solver);
    const times = timesOf(frames, 'spike');
    expect(times).toHaveLength(10);
    times.forEach((time, i) => expectNear(time, (i + 1) * Math.LN2, 1e-8));
    expectNear(fields.v[0], 2 - 2 * Math.exp(10 * Math.LN2 - 7), 2e-8);
  });

  it('a ball that restarts on the threshold misses no bounce, however short', async () => {
    const times = timesOf((await simulate(ball(2.999), solver)).frames, 'bounce');
    expect(times).toHaveLength(11);
    times.forEach((time, i) => expectNear(time, 3 - 2 ** (1 - i), 1e-9));
  });
});

it('events that pile up end the run with their name', async () => {
  await expect(simulate(ball(4))).rejects.toThrow(/At t = 3, the event "bounce" fires without end/);
});

it('an event without resets only counts upward crossings', async () => {
  const { frames } = await simulate(
    {
      equations: { u: 'v', v: '-u' },
      initial: { u: 1, v: 0 },
      events: { up: { when: 'u > 0.5' } },
      time: { end: 20 },
    },
    { tolerance: 1e-10 },
  );
  const times = timesOf(frames, 'up');
  expect(times).toHaveLength(3);
  times.forEach((time, i) => expectNear(time, 2 * Math.PI * (i + 1) - Math.PI / 3, 1e-8));
});

it('resets see the old values, and can set off another event at once', async () => {
  const { frames, fields } = await simulate({
    equations: { a: 1, b: 0, n: 0 },
    initial: { a: 0, b: -5, n: 0 },
    events: {
      second: { when: 'b > 0', set: { n: 'n + 1' } },
      first: { when: 'a > 1', set: { a: 'b', b: 'a' } },
    },
    time: { end: 2 },
  });
  expect(frames.flatMap(({ events }) => events.map(({ name }) => name))).toEqual([
    'first',
    'second',
  ]);
  [-4, 1, 1].forEach((value, i) => expectNear(Object.values(fields)[i][0], value, 1e-12));
});

it.each([{}, { dt: 0.3 }])(
  'a condition on t fires once, even if it holds only briefly, with %o',
  async (solver) => {
    const { frames } = await simulate(
      {
        equations: { n: 0 },
        initial: { n: 0 },
        events: {
          on: { when: 't >= 5', set: { n: 'n + 1' } },
          brief: { when: '7.1 < t < 7.1001', set: { n: 'n + 10' } },
        },
        time: { end: 10, every: 5 },
      },
      solver,
    );
    expect(frames.map(({ fields }) => fields.n[0])).toEqual([0, 1, 11]);
  },
);

it.each(['fd', 'spectral'])(
  'in %s, each node fires at its own time and resets only itself',
  async (space) => {
    const { frames, fields } = await simulate(
      {
        equations: { u: 'dxx(u)', v: 'u*x' },
        domain: { x: [0, 4] },
        grid: 4,
        boundary: { value: 2 },
        initial: { u: 2, v: 0 },
        events: { full: { when: 'v > 1', set: { v: '-50*u' } } },
        time: { end: 0.5, every: 0.5 },
      },
      { space },
    );
    expect(frames[1].events.map(({ nodes }) => nodes)).toEqual([[3], [2], [1]]);
    frames[1].events.forEach(({ time }, i) => expectNear(time, 1 / (7 - 2 * i), 1e-12));
    [0.5, -99.5, -98.5, -97.5].forEach((value, node) => expectNear(fields.v[node], value, 1e-10));
  },
);

it('refuses a condition that a crossing cannot meet', async () => {
  await expect(simulate({ ...leaky, events: { spike: { when: 'v == 1' } } })).rejects.toThrow(
    'must be an inequality',
  );
});
