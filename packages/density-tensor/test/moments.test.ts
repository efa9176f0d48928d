import { test } from 'vitest';
import { expectNear, modelOf, populate, problemOf } from '#test-support';
import { cell } from './support';

const exact = { population: 'moments' };

test('an oscillator of the bank has the reference covariance at t = 1', async () => {
  const { last } = await populate(modelOf('oscillator-bank', { 'time.end': '1' }, exact));
  expectNear(last.variance.x7, 0.64008289, 1e-7);
  expectNear(last.covariance[1], 0.14231496, 1e-7);
  expectNear(last.variance.y7, 0.84972271, 1e-7);
});

test.each([
  [3, 1.17769787, 0.26665759],
  [4, 1.27543162, 0.29951222],
])('the first spring of %d beads has the reference covariance at t = 20', async (beads, xx, xy) => {
  const { last } = await populate(modelOf(`bead-chain-${beads}`, {}, exact));
  expectNear(last.variance.x1, xx, 1e-7);
  expectNear(last.covariance[1], xy, 1e-7);
  expectNear(last.variance.y1, 1, 1e-7);
});

test('a pull towards the mean narrows the population, and a step of forcing moves it', async () => {
  const equation = 'u: "-u + 2*(mean(u) - u) + if(t > 0.5, 1, 0)"';
  const text = cell(equation, 'u: 1', 'u: 1', 'end: 1', 'outputs: { square: u^2 }');
  const { last } = await populate(problemOf(text, exact));
  const [mean, variance] = [Math.exp(-1) - Math.expm1(-0.5), -Math.expm1(-6) / 6];
  expectNear(last.mean.u, mean, 1e-8);
  expectNear(last.variance.u, variance, 1e-8);
  expectNear(last.statistics.square, mean ** 2 + variance, 1e-8);
});

test('the joint marginal is the correlated Gaussian', async () => {
  const text = cell(
    'x: 0, y: 0',
    'x: { a: 1 }, y: { a: 1, b: 1 }',
    'x: 0, y: 0',
    'end: 1, every: 1',
  );
  const { last } = await populate(problemOf(text, exact), { marginals: [['x', 'y']] });
  const [{ ranges, density }] = last.marginals;
  const [x, y] = [50, 44].map(
    (bin, k) => ranges[k][0] + ((bin + 0.5) * (ranges[k][1] - ranges[k][0])) / 80,
  );
  expectNear(density[44 * 80 + 50], Math.exp(-(x * x + (y - x) ** 2) / 2) / (2 * Math.PI), 2e-4);
});
