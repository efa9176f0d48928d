import { NagumoError } from '@nagumo/core';
import { domainFor } from '../model/domain.js';
import { createPredictor, type Predict, type Process } from '../model/finite-lag.js';
import type { Model } from '../model/model.js';
import { meansOver, type Measurement } from '../moments/empirical.js';
import type { IdentifyOptions } from '../options.js';
import { extentOf, type Extent } from '../statistics.js';
import { blockResiduals, errorOfSum } from './batches.js';
import { coordinatesAround } from './coordinates.js';
import { residualScales, residualsOf, type Units } from './cost.js';
import { extrapolate } from './extrapolation.js';
import { firstGuess } from './first-guess.js';
import { combine, differenceJacobian, dot, pseudoInverse } from './least-squares.js';
import type { Residual } from './least-squares.js';
import { levenbergMarquardt } from './levenberg-marquardt.js';
import { nelderMead } from './nelder-mead.js';

export interface FitProblem {
  readonly model: Model;
  readonly process: Process;
  readonly measurement: Measurement;
  readonly extent: Extent;
  readonly units: Units;
  /** The lag beyond which D² counts for less. Without it the cost is the paper's. */
  readonly horizon?: number;
}

export interface Fit {
  readonly theta: readonly number[];
  /** Infinite for a parameter that others can make up for. */
  readonly errors: readonly number[];
  readonly blur: number;
  readonly predicted: Float64Array;
  /** Each block's part of the measured less the predicted coefficients. */
  readonly parts: readonly Float64Array[];
  readonly domain: readonly [number, number];
  readonly evaluations: number;
  readonly warnings: readonly string[];
}

export const FIRST_CELLS = 64;
const MOST_CELLS = 2048;
export const STEPS = 6;
/** The grid is refined until twice the cells move no parameter by this share of its error. */
const GRID_SHARE = 0.1;
const JACKKNIFE_GROUPS = 16;

function noSolution(): NagumoError {
  const reason = 'The adjoint Fokker-Planck equation has no solution near the first estimate.';
  return new NagumoError('computation', reason, { remedy: 'Check that the model suits the data.' });
}

/** Minimises the cost, and finds the errors by linearising the minimum in the data. */
export function fitAdjoint(problem: FitProblem, options: IdentifyOptions): Fit {
  const { model, process, measurement, extent, units } = problem;
  const { blur: hasBlur = true } = options;
  const guess = firstGuess(model, measurement, hasBlur);
  const domain = domainFor(process, guess.theta, extent);
  const coordinates = coordinatesAround(model, guess.theta, measurement, units);
  const scales = residualScales(measurement, units, problem.horizon);

  // The blur is the last unknown. Its unit is the variance that diffusion makes in the first lag.
  const blurUnit = units[1] * measurement.lags[0];
  const blurAt = (x: readonly number[]): number =>
    hasBlur ? guess.blur + blurUnit * (x[coordinates.count] - 1) : 0;
  // A filter that took more variance than it left would have left nothing to fit.
  const leastBlur = -(extent.spread ** 2);
  const predictAt = (predict: Predict, x: readonly number[]): Float64Array | undefined =>
    blurAt(x) < leastBlur ? undefined : predict(coordinates.parametersAt(x), blurAt(x));
  const onCells = (cells: number): Predict =>
    createPredictor(process, measurement, { domain, cells, steps: STEPS });

  let x: readonly number[] = Array<number>(coordinates.count + Number(hasBlur)).fill(1);
  let evaluations = 0;
  for (let cells = FIRST_CELLS; ; cells *= 2) {
    const predict = onCells(cells);
    const residual: Residual = (point) => {
      const predicted = predictAt(predict, point);
      return predicted && residualsOf(measurement, predicted, scales);
    };
    const minimum =
      options.method === 'nelder-mead'
        ? nelderMead(residual, x)
        : levenbergMarquardt(residual, x, options);
    x = minimum.x;
    evaluations += minimum.evaluations;
    const predicted = predictAt(predict, x);
    if (!predicted || minimum.cost === Infinity) throw noSolution();

    // θ_k moves by influence_k·δ when the measured coefficients move by δ.
    const atMinimum = residualsOf(measurement, predicted, scales);
    const jacobian = minimum.jacobian ?? differenceJacobian(residual, x, atMinimum, () => 1e-5);
    const inverse = pseudoInverse(jacobian);
    const influences = coordinates
      .slopesAt(x)
      .map((slopes) => combine(inverse.slice(0, slopes.length), slopes, scales.length))
      .map((row) => row.map((entry, k) => -entry * scales[k]));
    const parts = blockResiduals(measurement, predicted);
    const errors = influences.map((influence, k) => {
      const pulls = parts.map((part) => dot(influence, part));
      return coordinates.isLoose[k] ? Infinity : errorOfSum(measurement, pulls);
    });

    const gridError = predictAt(onCells(2 * cells), x)?.map((value, k) => value - predicted[k]);
    const isResolved = influences.every(
      (influence, k) => gridError && Math.abs(dot(influence, gridError)) <= GRID_SHARE * errors[k],
    );
    if (!isResolved && minimum.converged && cells < MOST_CELLS) continue;

    const warnings: string[] = [];
    if (!minimum.converged) warnings.push('The fit did not converge, so do not trust its result.');
    else if (!isResolved) {
      warnings.push(`${cells} cells do not resolve the model, so the fit may be biased.`);
    }
    const theta = coordinates.parametersAt(x);
    return { theta, errors, blur: blurAt(x), predicted, parts, domain, evaluations, warnings };
  }
}

/** The extrapolation itself, with errors from leaving out one stretch of the record at a time. */
export function fitByExtrapolation(problem: FitProblem): Fit {
  const { model, process, measurement, extent, units } = problem;
  const { blocks } = measurement;
  const theta = extrapolate(model, measurement);
  const replicas = Array.from({ length: JACKKNIFE_GROUPS }, (_, group) => {
    const rest = blocks.filter(
      (_, b) => Math.floor((b * JACKKNIFE_GROUPS) / blocks.length) !== group,
    );
    return extrapolate(model, { ...measurement, values: meansOver(rest) }, { start: theta });
  });
  const { isLoose } = coordinatesAround(model, theta, measurement, units);
  const errors = theta.map((_, k) => {
    const { spread } = extentOf(Float64Array.from(replicas, (replica) => replica[k]));
    return isLoose[k] ? Infinity : spread * Math.sqrt(JACKKNIFE_GROUPS - 1);
  });
  const domain = domainFor(process, theta, extent);
  const grid = { domain, cells: 2 * FIRST_CELLS, steps: STEPS };
  const predicted = createPredictor(process, measurement, grid)(theta, 0);
  if (!predicted) throw noSolution();
  const warnings = [
    'Extrapolation to zero lag is biased, often by tens of percent, and its errors leave that out.',
  ];
  const parts = blockResiduals(measurement, predicted);
  return { theta, errors, blur: 0, predicted, parts, domain, evaluations: 0, warnings };
}
