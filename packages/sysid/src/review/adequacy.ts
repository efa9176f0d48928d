// Whether one model with fixed parameters accounts for the record.
import { rounded } from '@nagumo/core';
import { blockResiduals, errorOfSum } from '../fit/batches.js';
import type { Fit, FitProblem } from '../fit/fit.js';
import { dot } from '../fit/least-squares.js';
import { sum } from '../statistics.js';

/** About a hundred scores are looked at, and those of short records have heavy tails. */
const MISFIT_SCORE = 6;
/** A long record shows the slightest misfit. Less than this share of the increments is let pass. */
const MISFIT_SIZE = 0.02;
/** A Brownian bridge passes this level once in 10⁴ trials. */
const WANDER_SCORE = 2.2;

/** Hermite's polynomials of degrees 0 to 3, normalised. */
const SHAPES: readonly ((z: number) => number)[] = [
  () => 1,
  (z) => z,
  (z) => (z * z - 1) / Math.SQRT2,
  (z) => (z * (z * z - 3)) / Math.sqrt(6),
];

/** The largest residual in standard errors, among smooth averages over the bins at each lag. */
function largestMisfit({ measurement, extent }: FitProblem, { predicted }: Fit): number {
  const { points, weights, lags, values } = measurement;
  const bins = points.length;
  const averages = SHAPES.map((shape) =>
    points.map((point, i) => weights[i] * shape((point - extent.mean) / extent.spread)),
  );
  const parts = blockResiduals(measurement, predicted);
  let largest = 0;
  for (let row = 0; row < 2 * lags.length; row++) {
    const j = row % lags.length;
    const diffusion = dot(weights, values.subarray((lags.length + j) * bins));
    const size = row < lags.length ? Math.sqrt((2 * diffusion) / lags[j]) : diffusion;
    const rows = parts.map((part) => part.subarray(row * bins));
    for (const average of averages) {
      const terms = rows.map((part) => dot(average, part));
      const miss = Math.abs(sum(terms));
      if (miss < MISFIT_SIZE * size) continue;
      largest = Math.max(largest, miss / errorOfSum(measurement, terms));
    }
  }
  return largest;
}

/** If nothing drifts, the running sum of the blocks' pulls on a parameter is a Brownian bridge. */
function wanders(pulls: readonly number[], error: number): boolean {
  const mean = sum(pulls) / pulls.length;
  let running = 0;
  return pulls.some((pull) => Math.abs((running += pull - mean)) > WANDER_SCORE * error);
}

export function adequacyWarnings(problem: FitProblem, fit: Fit): string[] {
  const { parameters, isAmplitude } = problem.model;
  const warnings: string[] = [];
  const misfit = largestMisfit(problem, fit);
  if (misfit > MISFIT_SCORE) {
    const cause = isAmplitude ? 'be no single mode' : 'be no diffusion in one variable';
    warnings.push(
      `The model misses the data by up to ${rounded(misfit)} standard errors, so the errors ` +
        `are too small. The signal may ${cause}, or drift, or need another model.`,
    );
  }
  const drifting = parameters.filter((_, k) => wanders(fit.pulls[k], fit.errors[k]));
  if (drifting.length > 0) {
    warnings.push(
      `The record drifts: its parts disagree on ${drifting.join(', ')}. Fit it in windows (--window).`,
    );
  }
  return warnings;
}
