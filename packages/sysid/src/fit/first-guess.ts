import type { Model } from '../model/model.js';
import type { Coefficients } from '../moments/empirical.js';
import { extrapolate } from './extrapolation.js';
import { dot } from './least-squares.js';

/**
 * The blur s, from the mean square increment 2(Γτ + s) at the first lag and at twice that. The
 * curve bends down, so this errs on the high side, and only a blur that matters is returned.
 */
function blurOf({ weights, lags, values }: Coefficients): number {
  const halfSquareAt = (j: number): number =>
    lags[j] * dot(weights, values, (lags.length + j) * weights.length);
  const later = Math.max(
    1,
    lags.findLastIndex((lag) => lag <= 2 * lags[0]),
  );
  const slope = (halfSquareAt(later) - halfSquareAt(0)) / (lags[later] - lags[0]);
  const blur = halfSquareAt(0) - slope * lags[0];
  return slope > 0 && blur > 0.2 * halfSquareAt(0) ? blur : 0;
}

/** The coefficients at one lag. */
function atLag(coefficients: Coefficients, j: number): Coefficients {
  const { points, lags, values } = coefficients;
  const rowAt = (row: number): Float64Array =>
    values.subarray(row * points.length, (row + 1) * points.length);
  const both = Float64Array.of(...rowAt(j), ...rowAt(lags.length + j));
  return { ...coefficients, lags: [lags[j]], values: both };
}

/**
 * Extrapolation to zero lag, unless measurement noise swamps the short lags. It would then pass for
 * a huge drift and diffusion, and the coefficients at a middle lag are the better guide.
 */
export function firstGuess(
  model: Model,
  coefficients: Coefficients,
  hasBlur: boolean,
): { theta: readonly number[]; blur: number } {
  const blur = hasBlur ? blurOf(coefficients) : 0;
  const guide = blur > 0 ? atLag(coefficients, coefficients.lags.length >> 1) : coefficients;
  return { theta: extrapolate(model, guide, { isGuess: true }), blur };
}
