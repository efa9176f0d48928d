import { expectNear, expectWithin } from '#test-support';
import { expect, test } from 'vitest';
import { CYCLE, DAMPED, fit, record, withNoise } from './support';

const NAMES = Object.keys(CYCLE);
const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const valuesOf = (fits, name) => fits.map(({ parameters }) => parameters[name].value);
const scatter = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

// For 50 normal scores, each bound below fails about once in 500 trials or less.
test.each([
  ['a limit cycle', CYCLE, 0],
  ['a damped mode', DAMPED, 0],
  ['the Hopf point', { ...CYCLE, growth: 0 }, 0],
  ['a limit cycle in measurement noise', CYCLE, 0.3],
  ['a damped mode in measurement noise', DAMPED, 0.15],
  ['a fast limit cycle', { growth: 0.4, saturation: -0.4, noise: 0.4 }, 0],
])('over 50 records of %s, the errors are calibrated', (title, truth, measurementNoise) => {
  const fits = seeds(50).map((seed) =>
    fit(withNoise(record({ ...truth, seed }), measurementNoise, seed)),
  );
  for (const name of NAMES) {
    const scores = fits.map(({ parameters: { [name]: p } }) => (p.value - truth[name]) / p.error);
    const within = (errors) => scores.filter((score) => Math.abs(score) < errors).length;
    const size = Math.sqrt(mean(scores.map((score) => score ** 2)));
    const summary = `${title}, ${name}: ${within(1)} and ${within(2)} within 1 and 2 errors, rms ${size.toFixed(2)}`;
    console.info(summary);
    expect(within(2), summary).toBeGreaterThanOrEqual(42);
    expect(within(1), summary).toBeGreaterThanOrEqual(24);
    expect(within(1), summary).toBeLessThanOrEqual(44);
    expectNear(size, 1, 0.32);
    expectNear(mean(scores), 0, 0.45);
  }
  const alarmed = fits.filter(({ warnings }) =>
    warnings.some((w) => !/cannot be identified/.test(w)),
  );
  expect(alarmed.length).toBeLessThanOrEqual(1);
});

const UNFILTERED = { band: 'none', blur: false };

test("with the paper's lags, the fit is unbiased over 20 records and extrapolation is not", () => {
  const records = seeds(20).map((seed) => record({ seed }));
  const options = { ...UNFILTERED, lags: 'paper' };
  const fits = records.map((recording) => fit(recording, options));
  const guesses = records.map((r) => fit(r, { ...options, method: 'extrapolation' }));
  NAMES.forEach((name, k) => {
    expectNear(mean(valuesOf(fits, name)), CYCLE[name], 0.005);
    expectWithin(mean(valuesOf(guesses, name)), [0.093, -0.093, 0.14][k], 0.1);
  });
});

test('records of 500 periods scatter by about a quarter', () => {
  const options = { ...UNFILTERED, lags: seeds(50).map((j) => 0.4 * j) };
  const fits = seeds(30).map((seed) => fit(record({ seed, duration: 500 }), options));
  NAMES.forEach((name, k) => {
    expectNear(mean(valuesOf(fits, name)), [0.12, -0.121, 0.097][k], 0.02);
    expectWithin(scatter(valuesOf(fits, name)), [0.028, 0.027, 0.012][k], 0.5);
  });
});

test('over 20 records of a damped mode, only the saturation is lost', () => {
  const options = { ...UNFILTERED, lags: seeds(20) };
  const fits = seeds(20).map((seed) => fit(record({ ...DAMPED, seed }), options));
  expectNear(mean(valuesOf(fits, 'growth')), -0.1, 0.01);
  expectNear(mean(valuesOf(fits, 'noise')), 0.1, 0.005);
  expectWithin(scatter(valuesOf(fits, 'saturation')), 0.36, 0.5);
});

test.each([
  ...[-0.1, -0.05, 0.05].map((growth) => ({ ...CYCLE, growth })),
  ...[-0.2, -0.01].map((saturation) => ({ ...CYCLE, saturation })),
])('a record of 300,000 periods shows no bias at %j', (truth) => {
  const { parameters } = fit(record({ ...truth, duration: 300_000, rate: 5 }));
  for (const name of NAMES)
    expectNear(parameters[name].value, truth[name], 3 * parameters[name].error);
  expectWithin(parameters.noise.value, truth.noise, 0.02);
});
