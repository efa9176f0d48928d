// Whether one model with fixed parameters accounts for the record.
import { rounded } from '@nagumo/core';
import { errorOfSum } from '../fit/batches.js';
import type { Fit, FitProblem } from '../fit/fit.js';
import { dot } from '../fit/least-squares.js';
import { sum } from '../statistics.js';

/** About a hundred scores are looked at, and those of short records have heavy tails. */
const MISFIT_SCORE = 6;
/** A long record shows the slightest misfit. Less than this share of the increments is let pass. */
const MISFIT_SIZE = 0.02;
/** A Brownian bridge passes this level once in 1,500 trials. */
const WANDER_SCORE = 2;

/** Hermite's polynomials of degrees 0 to 3, normalised. */
const SHAPES: readonly ((z: number) => number)[] = [
  () => 1,
  (z) => z,
  (z) => (z * z - 1) / Math.SQRT2,
  (z) => (z * (z * z - 3)) / Math.sqrt(6),
];

/** A smooth average of the residuals of D¹ or D² at one lag, as a sum over the blocks. */
interface Check {
  readonly order: 1 | 2;
  readonly degree: number;
  readonly lag: number;
  readonly terms: readonly number[];
  readonly error: number;
  /** The typical size of the increments that it is about. */
  readonly size: number;
}

function checksOf({ measurement, extent }: FitProblem, { parts }: Fit): Check[] {
  const { points, weights, lags, values } = measurement;
  const averages = SHAPES.map((shape) =>
    points.map((point, i) => weights[i] * shape((point - extent.mean) / extent.spread)),
  );
  const firstOf = (order: number, j: number): number =>
    ((order - 1) * lags.length + j) * points.length;
  return lags.flatMap((lag, j) => {
    const diffusion = dot(weights, values, firstOf(2, j));
    return ([1, 2] as const).flatMap((order) => {
      const size = order === 1 ? Math.sqrt((2 * diffusion) / lag) : diffusion;
      const first = firstOf(order, j);
      return averages.map((average, degree) => {
        const terms = parts.map((part) => dot(average, part, first));
        return { order, degree, lag, terms, size, error: errorOfSum(measurement, terms, lag) };
      });
    });
  });
}

function misfitOf({ terms, error, size }: Check): number {
  const miss = Math.abs(sum(terms));
  return miss < MISFIT_SIZE * size ? 0 : miss / error;
}

/** If nothing drifts, the running sum of the terms is a Brownian bridge. */
function wanders({ terms, error }: Check): boolean {
  const mean = sum(terms) / terms.length;
  let running = 0;
  return terms.some((term) => Math.abs((running += term - mean)) > WANDER_SCORE * error);
}

export function adequacyWarnings(problem: FitProblem, fit: Fit): string[] {
  const checks = checksOf(problem, fit);
  const warnings: string[] = [];
  const misfit = Math.max(...checks.map(misfitOf));
  if (misfit > MISFIT_SCORE) {
    const cause = problem.model.isAmplitude ? 'no single mode' : 'no diffusion in one variable';
    warnings.push(
      `The model misses the data by up to ${rounded(misfit)} standard errors, so the errors ` +
        `are too small. The signal may be ${cause}, or drift, or need another model.`,
    );
  }
  const isBasic = ({ order, degree, lag }: Check): boolean =>
    order + degree <= 2 && lag === checks[0].lag;
  if (checks.filter(isBasic).some(wanders)) {
    warnings.push(
      'The record drifts: its early and late parts disagree, which biases the fit. Use windows ' +
        '(--window) that are short enough to be steady.',
    );
  }
  return warnings;
}
