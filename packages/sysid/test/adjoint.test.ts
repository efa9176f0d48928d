import { expectNear, expectWithin } from '#test-support';
import { describe, expect, test } from 'vitest';
import { residualScales, residualsOf } from '../src/fit/cost';
import { extrapolate } from '../src/fit/extrapolation';
import { FIRST_CELLS, STEPS } from '../src/fit/fit';
import { levenbergMarquardt } from '../src/fit/levenberg-marquardt';
import { nelderMead } from '../src/fit/nelder-mead';
import { createPredictor, predictOnGrid } from '../src/model/finite-lag';
import { processOf } from './support';

const oscillator = processOf();
const GAMMA = 0.1 / (2 * (2 * Math.PI) ** 2);

const layoutOf = (points, lags) => ({
  points: Float64Array.from(points),
  weights: Float64Array.from(points, () => 1 / points.length),
  lags,
});
const worstError = (actual, expected) =>
  Math.max(...expected.map((value, k) => Math.abs(actual[k] / value - 1)));

/** e^−q I_n(q), as an integral, for which the midpoint rule converges geometrically. */
function scaledBessel(n, q) {
  const angles = Array.from({ length: 400 }, (_, k) => (Math.PI * (k + 0.5)) / 400);
  const terms = angles.map((angle) => Math.exp(q * (Math.cos(angle) - 1)) * Math.cos(n * angle));
  return terms.reduce((a, b) => a + b) / angles.length;
}

/** A damped mode's amplitude has Rice's law, also when both ends are seen through a Gaussian blur. */
function riceCoefficients({ points, lags }, growth, blur = 0) {
  const variance = (-2 * GAMMA) / growth + blur;
  const moments = lags.flatMap((lag) =>
    [...points].map((a) => {
      const correlation = (Math.exp((growth * lag) / 2) * (variance - blur)) / variance;
      const [nu, s2] = [correlation * a, variance * (1 - correlation ** 2)];
      const q = nu ** 2 / (4 * s2);
      const bessels = (1 + 2 * q) * scaledBessel(0, q) + 2 * q * scaledBessel(1, q);
      const [m1, m2] = [Math.sqrt((s2 * Math.PI) / 2) * bessels, nu ** 2 + 2 * s2];
      return [(m1 - a) / lag, (m2 - 2 * a * m1 + a * a) / (2 * lag)];
    }),
  );
  return [0, 1].flatMap((order) => moments.map((pair) => pair[order]));
}

describe('a damped mode', () => {
  const theta = [-0.1, 0, 0.1];
  const layout = layoutOf([0.05, 0.15, 0.4], [0.5, 5]);
  const exact = riceCoefficients(layout, -0.1);

  test("Rice's law gives the figures of an independent computation", () => {
    const drift = [
      0.0261106308, 0.0011725965, -0.0165789474, 0.0159673722, 0.0029331399, -0.0143939247,
    ];
    const diffusion = [
      0.0010432882, 0.0011975188, 0.0012990331, 0.001096603, 0.000668062, 0.0014553994,
    ];
    expect(worstError(exact, [...drift, ...diffusion])).toBeLessThan(1e-7);
  });

  test.each([
    [FIRST_CELLS, STEPS, 1e-3],
    [800, 64, 1e-6],
  ])('%d cells and %d steps follow it to %d', (cells, steps, tolerance) => {
    const predict = createPredictor(oscillator, layout, { domain: [0, 1], cells, steps });
    expect(worstError(predict(theta, 0), exact)).toBeLessThan(tolerance);
  });

  test('the finite volumes are of second order', () => {
    const late = { ...layout, lags: [5] };
    const errors = [100, 200, 400].map((cells) => {
      const predict = predictOnGrid(oscillator, late, { domain: [0, 1], cells, steps: 64 });
      return worstError(predict(theta, 0), riceCoefficients(late, -0.1));
    });
    [1.83e-3, 4.58e-4, 1.15e-4].forEach((figure, k) => expectWithin(errors[k], figure, 0.05));
    expectNear(Math.log2(errors[0] / errors[1]), 2, 0.1);
    expectNear(Math.log2(errors[1] / errors[2]), 2, 0.1);
  });

  test('the time steps are of fourth order', () => {
    const late = { ...layout, lags: [5] };
    const [coarse, fine, reference] = [8, 16, 256].map((steps) =>
      predictOnGrid(oscillator, late, { domain: [0, 1], cells: 100, steps })(theta, 0),
    );
    const ratio = worstError(coarse, [...reference]) / worstError(fine, [...reference]);
    expectNear(Math.log2(ratio), 4, 0.3);
  });

  test.each([-4e-4, 4e-4])(
    'a blur of %d is accounted for, to a twentieth of its effect',
    (blur) => {
      const seen = layoutOf([0.1, 0.15, 0.2, 0.3, 0.4], [2, 5]);
      const grid = { domain: [0, 0.8], cells: 200, steps: 16 };
      const predicted = createPredictor(oscillator, seen, grid)(theta, blur);
      const [blurred, sharp] = [blur, 0].map((size) => riceCoefficients(seen, -0.1, size));
      for (const order of [0, 1]) {
        const distance = (other) =>
          Math.hypot(
            ...blurred.map((value, k) => value - other[k]).slice(10 * order, 10 * order + 10),
          );
        expect(distance(predicted)).toBeLessThan(0.05 * distance(sharp));
      }
    },
  );
});

test('a limit cycle has the coefficients of an independent computation', () => {
  const layout = layoutOf([1.5, 1.86, 2, 2.3], [0.5, 5]);
  const grid = { domain: [1.2, 2.7], cells: FIRST_CELLS, steps: STEPS };
  const expected = [
    [0.03332436, 0.0129401, 0.00057255, -0.03527171],
    [0.03013116, 0.01054726, 0.000205, -0.02653223],
    [0.00152148, 0.0012586, 0.00120511, 0.00148908],
    [0.00327898, 0.00112933, 0.00079915, 0.00246392],
  ].flat();
  const predicted = createPredictor(oscillator, layout, grid)([0.1, -0.1, 0.1], 0);
  expect(worstError(predicted, expected)).toBeLessThan(1e-3);
});

test('a diffusion that depends on the state has the moments of Cox, Ingersoll and Ross', () => {
  const process = processOf({ direct: true, drift: 'k*(1 - x)', diffusion: 'd*x' });
  const [k, d, lag] = [1.5, 0.3, 0.4];
  const points = [0.3, 1, 2];
  const grid = { domain: [0, 8], cells: 200, steps: 16 };
  const decay = Math.exp(-k * lag);
  const shifts = points.map((x) => (1 - x) * (1 - decay));
  const variances = points.map((x) => (d / k) * (2 * x * decay + 1 - decay) * (1 - decay));
  const predicted = createPredictor(process, layoutOf(points, [lag]), grid)([k, d], 0);
  points.forEach((_, i) => {
    expectNear(predicted[i], shifts[i] / lag, 1e-5);
    expectNear(predicted[3 + i], (variances[i] + shifts[i] ** 2) / (2 * lag), 1e-5);
  });
});

describe('coefficients without noise', () => {
  const truth = [0.1, -0.1, 0.1];
  const points = Float64Array.from({ length: 50 }, (_, i) => 1.5 + (0.9 * i) / 49);
  const density = points.map((a) => a * Math.exp((0.1 * (a ** 2 / 4 - a ** 4 / 32)) / GAMMA));
  const mass = density.reduce((a, b) => a + b);
  const layout = {
    points,
    weights: density.map((p) => p / mass),
    lags: Array.from({ length: 100 }, (_, j) => 0.3 * (j + 1)),
  };
  const onCells = (cells) =>
    createPredictor(oscillator, layout, { domain: [1, 2.8], cells, steps: STEPS });
  const data = { ...layout, values: onCells(400)(truth, 0) };
  const [predict, scales] = [onCells(FIRST_CELLS), residualScales(data)];
  const residual = (theta) => {
    const predicted = predict(theta, 0);
    return predicted && residualsOf(data, predicted, scales);
  };
  const start = extrapolate(oscillator.model, data);

  test('extrapolation overestimates the noise by half', () => {
    expect(worstError(start, [0.094123, -0.093479, 0.148702])).toBeLessThan(0.005);
  });

  test('each search finds the truth, and Levenberg-Marquardt with the fewest solutions', () => {
    const asPrinted = levenbergMarquardt(residual, start, { damping: 1, differenceStep: 0.1 });
    const byDefault = levenbergMarquardt(residual, start);
    const simplex = nelderMead(residual, start);
    for (const { x, converged } of [asPrinted, byDefault, simplex]) {
      expect(converged).toBe(true);
      truth.forEach((value, k) => expectNear(x[k], value, 1e-4));
    }
    expect(asPrinted.evaluations).toBeLessThanOrEqual(70);
    expect(byDefault.evaluations).toBeLessThan(asPrinted.evaluations / 2);
    expect(simplex.evaluations).toBeGreaterThan(asPrinted.evaluations);
  });
});

test.each([levenbergMarquardt, nelderMead])(
  '%o steps round points without a solution',
  (search) => {
    const rosenbrock = ([x, y]) =>
      y < -0.5 ? undefined : Float64Array.of(10 * (y - x * x), 1 - x);
    const { x, converged } = search(rosenbrock, [-1.2, 1]);
    expect(converged).toBe(true);
    x.forEach((value) => expectNear(value, 1, 1e-3));
    expect(search(() => undefined, [1]).converged).toBe(false);
  },
);
