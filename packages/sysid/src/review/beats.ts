import { rounded } from '@nagumo/core';
import { autocorrelation, type Series } from '../signal/series.js';

const LAG_COUNT = 24;
/** In standard errors of a difference of two autocorrelations, each about √(correlation time/T). */
const REVIVAL_SCORE = 5;
const LEAST_REVIVAL = 0.05;

/**
 * The autocorrelation of a diffusion in one variable only falls. Two modes too close to show as two
 * peaks make it rise again, at the period of their beats. `interval` is the time between entries.
 */
export function beatWarnings(series: Series, interval: number): string[] {
  const { values, cleanLag, correlationTime } = series;
  const step = Math.max(1, Math.round(correlationTime / 3));
  const byChance = REVIVAL_SCORE * Math.sqrt((2 * (correlationTime + cleanLag)) / values.length);
  let lowest = Infinity;
  let best = { lag: 0, rise: Math.max(byChance, LEAST_REVIVAL) };
  for (let j = 0; j < LAG_COUNT && cleanLag + j * step < values.length / 4; j++) {
    const lag = cleanLag + j * step;
    const correlation = autocorrelation(series, lag, step);
    lowest = Math.min(lowest, correlation);
    if (correlation - lowest > best.rise) best = { lag, rise: correlation - lowest };
  }
  if (best.lag === 0) return [];
  return [
    'The signal is no single mode: it beats, and repeats itself after a time of about ' +
      `${rounded(best.lag * interval)}. Do not trust the fit.`,
  ];
}
