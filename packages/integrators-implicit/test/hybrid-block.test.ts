import { describe, expect, test } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  nagumo,
  onGrid,
  problemOf,
  simulate,
} from '#test-support';

const inBlocks = (problem, dt: number, options = {}) =>
  simulate(problem, { integrator: 'hybrid-block', dt, ...options });
const decay = (rate: number) => ({
  equations: { u: `${rate}*u` },
  initial: { u: 1 },
  time: { end: 2, every: 2 },
});

test.each([
  [-1, 0.135334872979, 1e-11],
  [-10, -0.0656467752921, 1e-11],
  [-100, -0.756, 5e-4],
  [-1000, -0.972, 5e-4],
])('one block multiplies by Q(%d) = %d', async (z, expected, accuracy) => {
  expectNear((await inBlocks(decay(z), 2)).fields.u[0], expected, accuracy);
});

test.each([
  [4, 8.2e-6],
  [8, 3.713e-8],
  [16, 1.503e-10],
])('%i blocks follow a rotation to %d', async (blocks, expected) => {
  const rotation = {
    equations: { p: 'q', q: '-p' },
    initial: { p: 1, q: 0 },
    time: { end: 8, every: 8 },
  };
  const { fields } = await inBlocks(rotation, 8 / blocks);
  expectWithin(distance(fields, { p: [Math.cos(8)], q: [-Math.sin(8)] }), expected, 0.02);
});

// Akinnukawe and Atteh (2025). The errors are recomputed independently, with the wall values imposed.
describe('a Nagumo front on compact differences', () => {
  async function errors({
    tau = 1,
    mu = 0.75,
    side = 1,
    range = [-10, 10],
    intervals,
    end,
    blocks = 1,
  }) {
    const [slope, drift] = [side * Math.sqrt(tau / 2), tau * (0.5 - mu)];
    const front = (time: string) => `1/(1 + exp(-(${slope})*x - (${drift})*${time}))`;
    const problem = {
      equations: { u: `laplacian(u) + ${tau}*u*(1 - u)*(u - ${mu})` },
      domain: { x: range },
      grid: intervals + 1,
      boundary: { x: { u: { value: front('t') } } },
      initial: { u: front('0') },
      time: { end, every: end },
    };
    const { last } = await inBlocks(problem, end / blocks, { space: 'compact' });
    const exact = onGrid(last, (x) => 1 / (1 + Math.exp(-slope * x - drift * end)));
    return exact.map((value, i) => Math.abs(value - last.fields.u[i]));
  }
  const expectError = (error: number, expected: number) =>
    expectWithin(error, expected, expected < 1e-10 ? 0.1 : 0.02);

  test.each([
    [12, 0.2, 5.9207e-5],
    [24, 0.2, 2.4452e-6],
    [48, 0.2, 3.475e-8],
    [64, 0.2, 5.8996e-9],
    [100, 0.2, 4.1359e-10],
    [100, 1, 9.2988e-10],
    [100, 3, 9.3588e-10],
  ])('%i intervals, one block to t = %d', async (intervals, end, expected) => {
    expectError(Math.max(...(await errors({ intervals, end }))), expected);
  });

  test('ten intervals of [0, 1]', async () => {
    const atNodes = await errors({ range: [0, 1], intervals: 10, end: 0.04 });
    expectError(atNodes[2], 2.7e-11);
    expectError(atNodes[8], 4.4e-11);
  });

  test.each([
    [0.5, 100, 5.995e-11],
    [1, 100, 7.1287e-10],
    [2, 100, 7.6347e-9],
    [5, 48, 1.3793e-5],
    [5, 100, 1.5527e-7],
    [10, 48, 1.3884e-4],
    [10, 100, 1.3539e-6],
  ])('τ = %d, %i intervals, five blocks', async (tau, intervals, expected) => {
    const atNodes = await errors({ tau, mu: 0.2, side: -1, intervals, end: 0.5, blocks: 5 });
    expectError(Math.max(...atNodes), expected);
  });
});

describe('rough data', () => {
  const rough = {
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, '2*pi'] },
    grid: 128,
    boundary: 'periodic',
    initial: { u: 'cos(x) + cos(60*x)' },
    time: { end: 1, every: 1 },
  };

  test('rings on, unless the first blocks are damped', async () => {
    const errors = [];
    for (const damped of [0, 3]) {
      const { last } = await inBlocks(rough, 0.2, { space: 'spectral', 'damped-steps': damped });
      errors.push(distance(last.fields, { u: onGrid(last, (x) => Math.exp(-1) * Math.cos(x)) }));
    }
    expect(errors[0]).toBeGreaterThan(0.5);
    expect(errors[1]).toBeLessThan(1e-7);
  });

  test('damped-steps is refused without dt, or if it is no count', () => {
    const explain = (options) => () =>
      nagumo.explain(problemOf(rough, { integrator: 'hybrid-block', ...options }));
    expect(explain({ 'damped-steps': 2 })).toThrow('needs dt');
    expect(explain({ 'damped-steps': 1.5, dt: 0.1 })).toThrow('whole number');
  });
});
