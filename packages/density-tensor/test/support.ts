import { population } from '@nagumo/numerics';
import { expect, onTestFinished } from 'vitest';
import { nagumo, populate, problemOf } from '#test-support';

export const tensor = { population: 'tensor' };

export const cell = (equations, noise, initial, time = 'end: 1, every: 0.25', more = '') =>
  `equations: { ${equations} }\nnoise: { ${noise} }\ninitial: { ${initial} }\ntime: { ${time} }\n${more}`;

export const solve = (text, solver = {}, options?) =>
  populate(problemOf(text, { ...tensor, ...solver }), options);

/**
 * Compares u with a closed form, t => [mean, variance], in every frame. The error must be below
 * `share` of the standard deviation or the variance, and below what the method itself reports.
 */
export function expectCourse({ frames, warnings }, exact, share = 0.005) {
  expect(warnings).toEqual([]);
  for (const { time, mean, variance, errors } of frames.slice(1)) {
    const [m, v] = exact(time);
    expect(Math.abs(mean.u - m), `mean at ${time}`).toBeLessThan(
      Math.min(share * Math.sqrt(v), errors.mean.u),
    );
    expect(Math.abs(variance.u - v), `variance at ${time}`).toBeLessThan(
      Math.min(share * v, errors.variance.u),
    );
  }
}

/** The largest difference of any mean or covariance in any frame, in the reference's standard deviations. */
export function momentError({ frames }, reference) {
  expect(frames.length).toBe(reference.frames.length);
  const errors = frames.flatMap(({ mean, covariance }, index) => {
    const truth = reference.frames[index];
    const names = Object.keys(mean);
    const units = names.map((name) => Math.sqrt(truth.variance[name]));
    return units.flatMap((a, i) => [
      (mean[names[i]] - truth.mean[names[i]]) / a,
      ...units.map(
        (b, j) =>
          (covariance[i * names.length + j] - truth.covariance[i * names.length + j]) / (a * b),
      ),
    ]);
  });
  return errors.reduce((largest, error) => Math.max(largest, Math.abs(error)), 0);
}

export const chebyshevNodes = (low, high, count) =>
  Array.from(
    { length: count },
    (_, j) => low + ((high - low) * (1 - Math.cos((Math.PI * j) / (count - 1)))) / 2,
  );

/** A population of two fields that can be asked for its density at a point, at rising times. */
export function pointwise(problem) {
  const built = nagumo.build(population, problem);
  onTestFinished(() => built.close());
  const members = built.value;
  const width = 1e-6;
  const around = (x, field) => ({ field, count: 1, range: [x - width / 2, x + width / 2] });
  function densityAt(t, x, y) {
    while (members.time < t) members.step(t);
    return members.shares([x, y].map(around))[0] / width ** 2;
  }
  return { members, densityAt };
}

/** The mean of f under the density exp(−potential) in the plane, by the trapezoidal rule. */
export function gibbsMean(potential, f) {
  let [sum, mass] = [0, 0];
  for (let x = -8; x <= 8; x += 0.125) {
    for (let y = -8; y <= 8; y += 0.125) {
      const weight = Math.exp(-potential(x, y));
      sum += weight * f(x, y);
      mass += weight;
    }
  }
  return sum / mass;
}

/** The standard normal distribution function, by the midpoint rule. */
export function normalBelow(z) {
  const [count, width] = [20_000, (z + 12) / 20_000];
  let sum = 0;
  for (let k = 0; k < count; k++) sum += Math.exp(-((-12 + (k + 0.5) * width) ** 2) / 2);
  return (sum * width) / Math.sqrt(2 * Math.PI);
}
