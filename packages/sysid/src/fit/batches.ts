// Residuals at different lags and times are correlated, so (JᵀJ)⁻¹ is no covariance. A statistic
// that is linear in them is a sum over the record, and its variance shows in stretches of that sum.
import type { Measurement } from '../moments/empirical.js';
import { clamp, sum } from '../statistics.js';

/** A batch spans this many lags. Residuals are correlated for one. */
const LAGS_IN_BATCH = 3;
const LEAST_BATCHES = 8;

/** For each block, its part of D̂ − D. Together they make the whole. */
export function blockResiduals(
  { blocks, weights, sampleCount }: Measurement,
  predicted: Float64Array,
): Float64Array[] {
  const bins = weights.length;
  const perSample = weights.map((weight) => 1 / (weight * sampleCount));
  return blocks.map(({ counts, sums }) => {
    const parts = new Float64Array(sums.length);
    for (let i = 0; i < bins; i++) {
      if (counts[i] === 0) continue;
      for (let k = i; k < sums.length; k += bins) {
        parts[k] = (sums[k] - counts[i] * predicted[k]) * perSample[i];
      }
    }
    return parts;
  });
}

/** The standard error of a sum over the blocks, by overlapping batch means. It involves lags up to `lag`. */
export function errorOfSum(
  { lags, blockDuration }: Measurement,
  parts: readonly number[],
  lag = lags[lags.length - 1],
): number {
  const count = parts.length;
  const wanted = Math.ceil((LAGS_IN_BATCH * lag) / blockDuration);
  const span = clamp(wanted, 1, Math.floor(count / LEAST_BATCHES));
  const expected = (span * sum(parts)) / count;
  let batch = 0;
  let squares = 0;
  for (let b = 0; b < count; b++) {
    batch += parts[b] - (b >= span ? parts[b - span] : 0);
    if (b >= span - 1) squares += (batch - expected) ** 2;
  }
  return count * Math.sqrt(squares / (span * (count - span) * (count - span + 1)));
}
