// The examples of Sun and Kumar (2015) with the default settings, judged by all moments in all frames.
import { explainPopulation } from '@nagumo/numerics';
import { expect, test } from 'vitest';
import { expectNear, expectWithin, modelOf, nagumo, populate } from '#test-support';
import { cell, expectCourse, gibbsMean, momentError, solve, tensor } from './support';

const estimateOf = ({ last }) => last.figures['moment error'];

test.each(['bead-chain-3', 'bead-chain-4', 'oscillator-bank'])(
  '%s follows its exact moments, within the reported error',
  async (name) => {
    const result = await populate(modelOf(name, {}, tensor));
    const error = momentError(result, await populate(modelOf(name, {}, { population: 'moments' })));
    expect(result.warnings).toEqual([]);
    expect(error).toBeLessThan(0.005);
    expect(error).toBeLessThan(estimateOf(result));
  },
);

test('springs join the 14 states of the bank into one tensor, which follows the exact moments', async () => {
  const set = { k: '0.2', 'time.end': '2' };
  const result = await populate(modelOf('oscillator-bank', set, { ...tensor, tolerance: 0.02 }));
  const error = momentError(
    result,
    await populate(modelOf('oscillator-bank', set, { population: 'moments' })),
  );
  expect(result.warnings).toEqual([]);
  expect(error).toBeLessThan(0.02);
});

test.each([
  ['ring-oscillator', {}],
  ['suspension', {}],
  ['dumbbell', {}],
  ['dumbbell', { beta: '1.5' }],
  ['dumbbell-logistic', {}],
])('%s with %j follows Monte Carlo', async (name, set) => {
  const result = await populate(modelOf(name, set, tensor));
  const paths = 400_000;
  const reference = await populate(
    modelOf(name, set, { population: 'monte-carlo', paths, dt: 0.03125 }),
  );
  expect(result.warnings).toEqual([]);
  expect(explainPopulation(nagumo, modelOf(name, set)).warnings).toEqual([]);
  // A sampled variance has the standard error √(2/paths), or 0.22%.
  expect(momentError(result, reference)).toBeLessThan(5 * Math.sqrt(2 / paths));
  expect(estimateOf(result)).toBeLessThan(0.015);
});

test('the dumbbell has the moments of a full Fourier grid', async () => {
  const { last } = await populate(modelOf('dumbbell', {}, tensor));
  expectWithin(last.variance.q1, 3.114, 0.003);
  expectWithin(last.covariance[1], 1.036, 0.003);
  expectWithin(last.variance.q2, 1.033, 0.003);
});

test('the box grows where the sample paths, cut short by a tiny dt, never went', async () => {
  const result = await solve(cell('u: 1', 'u: 1', 'u: "normal(0, 1)"', 'end: 6, every: 1'), {
    dt: 1e-5,
  });
  expect(result.warnings).toEqual([expect.stringMatching(/takes no steps in time/)]);
  expectCourse({ ...result, warnings: [] }, (t) => [t, 1 + t], 0.01);
});

test('a double well forgets its start at the rate of its first eigenvalue, over windows that double', async () => {
  const { frames, warnings } = await solve(
    cell('u: u - u^3', 'u: 0.5', 'u: "normal(1, 0.1)"', 'end: 1000, every: 20'),
  );
  // The eigenvalue is from second-order differences on 4000 cells of [−3, 3].
  expectWithin(Math.log(frames[1].mean.u / frames[2].mean.u) / 20, 0.056818, 0.005);
  expectWithin(frames.at(-1).variance.u, 0.852136, 0.001);
  expect(warnings).toEqual([]);
});

test('a correlated start and noise that two fields share give the exact moments', async () => {
  const starts = 'x: s + 1, y: "s/2 + normal(0, 1)"';
  const text = cell(
    'x: -x + sin(2*t), y: x - y',
    'x: { a: 1 }, y: { a: -0.5, b: 1 }',
    starts,
    'end: 3, every: 0.25',
    'definitions: { s: "normal(0, 1)" }',
  );
  const result = await solve(text);
  expect(result.frames[0].covariance[1]).toBeCloseTo(0.5, 3);
  expect(momentError(result, await solve(text, { population: 'moments' }))).toBeLessThan(0.005);
});

test('a drift that no identity separates is fitted', async () => {
  const equations = 'x: -x - tanh(x - y - 1)/2, y: -y + tanh(x - y - 1)/2';
  const { last } = await solve(cell(equations, 'x: 1, y: 1', 'x: 0, y: 0', 'end: 6, every: 6'), {
    stationary: true,
  });
  const potential = (x, y) => x * x + y * y + Math.log(Math.cosh(x - y - 1));
  const mean = gibbsMean(potential, (x) => x);
  expectNear(last.mean.x, mean, 1e-3);
  expectNear(
    last.covariance[1],
    gibbsMean(potential, (x, y) => (x - mean) * (y + mean)),
    1e-3,
  );
  expect(last.figures['fit error']).toBeGreaterThan(0);
});

test('free diffusion has no stationary density, and gets none', async () => {
  const run = solve(cell('u: 0', 'u: 1', 'u: 0'), { stationary: true });
  await expect(run).rejects.toThrow(/finds no density of u/);
});

test('a smooth pulse that is briefer than the spacing of the time nodes is not missed', async () => {
  const text = cell(
    'u: "50*exp(-((t - 1.37)/0.02)^2)"',
    'u: 1',
    'u: "normal(0, 1)"',
    'end: 4, every: 1',
  );
  expectCourse(await solve(text), (t) => [t > 1.37 ? Math.sqrt(Math.PI) : 0, 1 + t], 0.015);
});

test('APPD and the tensor agree on the ring oscillator', async () => {
  const by = (population) =>
    populate(modelOf('ring-oscillator', { 'time.end': '5' }, { population }));
  const error = momentError(await by('appd'), await by('tensor'));
  expect(error).toBeLessThan(0.02);
});
