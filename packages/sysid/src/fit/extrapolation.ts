// Algorithm 3 of Lee, Kim and Park, for any drift and diffusion.
import { NagumoError, type Expression } from '@nagumo/core';
import { differentiate, symbolsOf } from '@nagumo/equations';
import { valuesOf, type Model } from '../model/model.js';
import type { Coefficients } from '../moments/empirical.js';
import { sum } from '../statistics.js';
import { dot, pseudoInverse } from './least-squares.js';

const MOST_ITERATIONS = 200;
const MOST_HALVINGS = 60;
/** Where the drift changes sign its logarithm is noise, and the line may go anywhere. */
const MOST_GAIN = 2;

/**
 * Fits a line to log(s·D) against the lag, where s is the sign that D mostly has. The paper takes
 * the log of D itself, but the drift is negative above a limit cycle.
 */
function atZeroLag(lags: readonly number[], values: readonly number[], mostGain: number): number {
  const sign = Math.sign(sum(values));
  const usable = [...lags.keys()].filter((j) => sign * values[j] > 0);
  if (usable.length < 2) return values[0];
  const meanLag = sum(usable.map((j) => lags[j])) / usable.length;
  const offsets = Float64Array.from(usable, (j) => lags[j] - meanLag);
  const logs = Float64Array.from(usable, (j) => Math.log(sign * values[j]));
  const slope = dot(offsets, logs) / dot(offsets, offsets);
  const intercept = sum(logs) / usable.length - slope * meanLag;
  return sign * Math.exp(Math.min(intercept, Math.max(...logs) + Math.log(mostGain)));
}

interface Target {
  readonly points: readonly number[];
  readonly values: readonly number[];
  /** Multiplies each difference. */
  readonly scales: readonly number[];
}

/**
 * Gauss-Newton with exact derivatives, on the parameters at the indices `free`. It needs no sense
 * of their sizes, and those that enter linearly are found from any start.
 */
function fitFormula(
  model: Model,
  formula: Expression,
  free: readonly number[],
  { points, values, scales }: Target,
  start: readonly number[],
): readonly number[] {
  const slopes = free.map((k) => differentiate(formula, model.parameters[k]));
  const missAt = (theta: readonly number[]): Float64Array =>
    valuesOf(model, formula, theta, points).map((value, i) => scales[i] * (values[i] - value));

  let theta = start;
  let miss = missAt(theta);
  for (let iteration = 0; iteration < MOST_ITERATIONS && free.length > 0; iteration++) {
    const columns = slopes.map((slope) =>
      valuesOf(model, slope, theta, points).map((value, i) => scales[i] * value),
    );
    if (![miss, ...columns].every((column) => Number.isFinite(dot(column, column)))) {
      const listed = model.parameters.map((name, k) => `${name} = ${theta[k]}`).join(', ');
      const reason = `The drift or diffusion is not finite over the data at ${listed}.`;
      throw new NagumoError('input', reason, { remedy: 'Give first guesses with --guess.' });
    }
    const step = pseudoInverse(columns).map((row) => dot(row, miss));
    const cost = dot(miss, miss);
    const promised = sum(step.map((change, m) => change * dot(columns[m], miss)));
    if (promised <= 1e-12 * cost) break;

    const from = theta;
    for (let halving = 0; halving < MOST_HALVINGS && theta === from; halving++) {
      const trial = [...from];
      free.forEach((k, m) => (trial[k] += step[m] / 2 ** halving));
      const trialMiss = missAt(trial);
      if (dot(trialMiss, trialMiss) < cost) [theta, miss] = [trial, trialMiss];
    }
    if (theta === from) break;
  }
  return theta;
}

/**
 * The diffusion's parameters from D² at zero lag, and then the others from D¹. The paper counts all
 * bins alike. For a first guess they are weighted by their share, and none may extrapolate far
 * beyond its own values, so that a few cannot spoil it.
 */
export function extrapolate(
  model: Model,
  { points, weights, lags, values }: Coefficients,
  { isGuess = false, start = model.start } = {},
): readonly number[] {
  const bins = [...points.keys()].filter((i) => !Number.isNaN(values[i]));
  function targetOf(order: 1 | 2): Target {
    const rows = lags.map((_, j) => ((order - 1) * lags.length + j) * points.length);
    const overLags = (i: number): number[] => rows.map((row) => values[row + i]);
    return {
      points: bins.map((i) => points[i]),
      values: bins.map((i) => atZeroLag(lags, overLags(i), isGuess ? MOST_GAIN : Infinity)),
      scales: bins.map((i) => (isGuess ? Math.sqrt(weights[i]) : 1)),
    };
  }
  const symbols = symbolsOf(model.diffusion);
  const indices = [...model.parameters.keys()];
  const inDiffusion = indices.filter((k) => symbols.has(model.parameters[k]));
  const inDriftAlone = indices.filter((k) => !inDiffusion.includes(k));
  const theta = fitFormula(model, model.diffusion, inDiffusion, targetOf(2), start);
  return fitFormula(model, model.drift, inDriftAlone, targetOf(1), theta);
}
