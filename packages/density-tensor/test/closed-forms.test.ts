import { expect, test } from 'vitest';
import { expectNear, expectWithin, modelOf, populate } from '#test-support';
import { cell, expectCourse, normalBelow, solve, tensor } from './support';

const stationary = { stationary: true };

test("Beneš's nonlinear process spreads from a single point", async () => {
  const result = await solve(cell('u: tanh(u)', 'u: 1', 'u: 0.5', 'end: 2, every: 0.25'));
  const slope = Math.tanh(0.5);
  expectCourse(result, (t) => [0.5 + slope * t, t + (1 - slope ** 2) * t * t]);
  expectNear(result.frames[0].mean.u, 0.5, 1e-10);
  expectNear(result.frames[0].variance.u, 0, 1e-10);
});

test('multiplicative noise is read as Itô read it', async () => {
  const result = await solve(cell('u: 0.1*u', 'u: 0.3*u', 'u: "exp(normal(0, 0.2))"'));
  expectCourse(result, (t) => [
    Math.exp(0.02 + 0.1 * t),
    Math.exp(0.04 + 0.2 * t) * Math.expm1(0.04 + 0.09 * t),
  ]);
});

test('a pulse of forcing between two frames moves a uniform start', async () => {
  const result = await solve(
    cell('u: "-u + if(t > 0.3 and t < 0.31, 100, 0)"', 'u: 1', 'u: random()'),
  );
  const kick = (t) => (t > 0.31 ? 100 * (Math.exp(0.31 - t) - Math.exp(0.3 - t)) : 0);
  expectCourse(result, (t) => [
    Math.exp(-t) / 2 + kick(t),
    0.5 + (1 / 12 - 0.5) * Math.exp(-2 * t),
  ]);
});

test.each(['weak', 'penalty'])(
  'members that sink onto a bound lie exponentially, in the %s form',
  async (form) => {
    const more = 'bounds: { u: [0, null] }\noutputs: { high: "if(u > 1, 1, 0)" }';
    const text = cell('u: -1', 'u: 1', 'u: 1', 'end: 10, every: 10', more);
    const { last } = await solve(
      text,
      { ...stationary, 'tensor-form': form, box: [0, 8] },
      { marginals: [['u']] },
    );
    expectWithin(last.mean.u, 0.5, 1e-3);
    expectWithin(last.variance.u, 0.25, 1e-3);
    expectWithin(last.statistics.high, Math.exp(-2), 2e-3);
    const [{ ranges, density }] = last.marginals;
    const [[low, high]] = ranges;
    expectWithin(density[32], 2 * Math.exp(-2 * (low + (32.5 * (high - low)) / 128)), 2e-3);
  },
);

test('the stationary suspension has the variances of its Gibbs density', async () => {
  const { last, warnings } = await populate(modelOf('suspension', {}, stationary));
  expect(warnings).toEqual([]);
  [1.13972525, 3.54377218, 4, 4].forEach((exact, i) =>
    expectWithin(last.variance[`x${i + 1}`], exact, 1e-3),
  );
});

test('a dumbbell at rest has the mean squared length of exp(−φ)', async () => {
  const { last } = await populate(modelOf('dumbbell', { beta: '0' }, { ...tensor, ...stationary }));
  expectWithin(last.statistics['squared length'], 3.15399308, 1e-3);
});

test('outputs that no identity separates are integrated, jumps and all', async () => {
  const outputs =
    'outputs: { ahead: a > b, above: a + b > c + t, mixed: c*t*(a > b), top: "max(a, b)" }';
  const starts = 'a: "normal(1, 1)", b: "normal(0, 1)", c: "normal(0.5, 1)"';
  const noise = 'a: sqrt(2), b: sqrt(2), c: sqrt(2)';
  const text = cell('a: 1 - a, b: -b, c: 0.5 - c', noise, starts, 'end: 1, every: 1', outputs);
  const { statistics } = (await solve(text)).last;
  const ahead = normalBelow(Math.SQRT1_2);
  expectNear(statistics.ahead, ahead, 2e-4);
  expectNear(statistics.above, normalBelow(-0.5 / Math.sqrt(3)), 1e-3);
  expectNear(statistics.mixed, ahead / 2, 2e-4);
  expectNear(statistics.top, ahead + Math.exp(-1 / 4) / Math.sqrt(Math.PI), 2e-4);
});

test('a drift that jumps between two nodes gives a Laplace density about the jump', async () => {
  const text = cell('u: "if(u > 0.3, -1, 1)"', 'u: 1', 'u: 0', 'end: 10, every: 10');
  const coarse = (await solve(text, { ...stationary, box: [-6, 6] })).last;
  expectNear(coarse.mean.u, 0.3, 0.01);
  expectNear(coarse.variance.u, 0.5, coarse.errors.variance.u);
  const fine = (await solve(text, { ...stationary, box: [-6, 6], 'box-nodes': 128 })).last;
  expectWithin(fine.variance.u, 0.5, 0.002);
});
