// Where the record, or the averaging behind the amplitude's equation, sets a limit.
import { NagumoError, rounded } from '@nagumo/core';
import type { Fit } from '../fit/fit.js';
import type { Model } from '../model/model.js';
import type { Series } from '../signal/series.js';

/** In correlation times. */
const SHORTEST_RECORD = 10;
const SHORT_RECORD = 100;
/** A parameter counts as identified if it lies this many errors from 0. */
const SIGNIFICANT = 3;
/** Of the amplitude's rates, as a share of ω. */
const SLOW = 0.1;

/** `lags` are counted in entries of the series. */
export function lengthWarnings(series: Series, lags: readonly number[]): string[] {
  const { values, correlationTime, cleanLag } = series;
  const times = values.length / correlationTime;
  const finding = `it spans ${rounded(times)} correlation times`;
  if (times < SHORTEST_RECORD) {
    const reason = `The record is too short, or it drifts: ${finding}, and a fit needs ${SHORTEST_RECORD}.`;
    const remedy = 'Record for longer, or fit a drifting record in windows (--window).';
    throw new NagumoError('input', reason, { remedy });
  }
  if (lags[lags.length - 1] > values.length / 2) {
    const reason = 'The record is too short for these lags: the longest is over half of it.';
    throw new NagumoError('input', reason, { remedy: 'Use shorter lags.' });
  }
  const warnings: string[] = [];
  if (times < SHORT_RECORD) {
    warnings.push(`The record is short: ${finding}. Its errors may be a quarter too small.`);
  }
  if (lags[0] < 0.9 * cleanLag) {
    warnings.push(
      `The first lag is ${rounded(lags[0] / cleanLag)} of the envelope filter's memory, which ` +
        'biases the fit.',
    );
  }
  return warnings;
}

export function identifiabilityWarnings({ parameters }: Model, { theta, errors }: Fit): string[] {
  return parameters.flatMap((name, k) => {
    if (errors[k] === Infinity) {
      return `${name} cannot be identified: it has no effect that other parameters cannot undo.`;
    }
    if (Math.abs(theta[k]) >= SIGNIFICANT * errors[k]) return [];
    const estimate = `${rounded(theta[k], 3)} ± ${rounded(errors[k])}`;
    return `${name} cannot be identified from this record: ${estimate} is not clearly apart from 0.`;
  });
}

/** `rate` is the amplitude's own: a growth rate, or the reciprocal of its correlation time. */
export function averagingWarnings(rate: number, omega: number): string[] {
  if (rate <= SLOW * omega) return [];
  return [
    `The amplitude changes at ${rounded(rate / omega)} of the angular frequency. Its equation ` +
      `is an average that holds below about ${SLOW}, so the fit may be biased beyond its errors.`,
  ];
}
