import { NagumoError, rounded } from '@nagumo/core';
import { lagOfFall, type Series } from '../signal/series.js';

const LAG_COUNT = 12;
const PAPER_LAG_COUNT = 100;
/** Spread over mean is 0.52 for a damped mode's amplitude, 0.42 at the Hopf point, then less. */
const SPREAD_AT_HOPF_POINT = 0.42;

const distinct = (lags: readonly number[]): number[] => [...new Set(lags)].sort((a, b) => a - b);

/**
 * From the clean lag to 1.5 correlation times, in entries of the series. They are spaced
 * geometrically, because long lags repeat each other.
 */
export function chooseLags({ cleanLag, correlationTime }: Series): number[] {
  const first = Math.max(cleanLag, correlationTime / 30);
  const last = Math.max(1.5 * correlationTime, 3 * first);
  const ratio = (last / first) ** (1 / (LAG_COUNT - 1));
  return distinct(Array.from({ length: LAG_COUNT }, (_, j) => Math.round(first * ratio ** j)));
}

/** Multiples of the lag at which the autocorrelation falls below 0.97 on a limit cycle, or else 0.6. */
export function paperLags(series: Series): number[] {
  const isLimitCycle = series.spread < SPREAD_AT_HOPF_POINT * series.mean;
  const first = Math.ceil(lagOfFall(series, isLimitCycle ? 0.97 : 0.6));
  return Array.from({ length: PAPER_LAG_COUNT }, (_, j) => (j + 1) * first);
}

/** The user's lags as whole numbers of samples. */
export function lagsInSamples(
  times: readonly number[],
  rate: number,
): { lags: number[]; warnings: string[] } {
  const whole = times.map((time) => Math.max(1, Math.round(time * rate)));
  const lags = distinct(whole);
  if (lags.length < 2) {
    const remedy = `Give at least two that differ by a sample, ${rounded(1 / rate, 4)}.`;
    throw new NagumoError('input', 'There are too few lags.', { remedy });
  }
  const moved = times.findIndex((time, j) => Math.abs(whole[j] - time * rate) > 0.01 * whole[j]);
  if (moved < 0) return { lags, warnings: [] };
  const example = `${times[moved]} became ${rounded(whole[moved] / rate, 4)}`;
  return { lags, warnings: [`The lags were rounded to whole samples: ${example}.`] };
}
