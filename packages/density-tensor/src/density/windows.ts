// The length of the windows of time. Long ones need more time nodes and more products.
import { rankOf } from '../cp/tensor.js';
import type { Approximation } from './enrichment.js';
import type { Settings } from './settings.js';

/** The first window lasts this many of the block's fastest time scales for each time node. */
const SCALES_PER_NODE = 0.5;
/** From this rank on, two windows are cheaper than one, if it is the motion that needs the terms. */
const CROWDED_RANK = 36;
/** In standard deviations. */
const LEAST_MOTION = 0.5;

/** Least squares fit the large masses of a window, so it must hold none that is much smaller. */
const LEAST_MASS_RATIO = 1e-3;

/** The nodal forms take the whole run at once, as in the paper. */
const adapts = ({ form, timeDifferences }: Settings): boolean =>
  form === 'weak' && !timeDifferences;

export function firstLength(rate: number, settings: Settings): number {
  return adapts(settings) ? (SCALES_PER_NODE * settings.timeNodes) / rate : Infinity;
}

function isCrowded({ tensor, motion }: Approximation, settings: Settings): boolean {
  return settings.rank === undefined && rankOf(tensor) >= CROWDED_RANK && motion > LEAST_MOTION;
}

export function isTooLong(trial: Approximation, settings: Settings): boolean {
  const { tolerance } = settings;
  const isUnresolved = trial.change < 1 && trial.timeTail > Math.max(tolerance, trial.change);
  const isFarFromSettled = trial.change > 10 * tolerance;
  const losesMass = trial.massRatio < LEAST_MASS_RATIO;
  return (
    adapts(settings) &&
    (isUnresolved || losesMass || (isFarFromSettled && isCrowded(trial, settings)))
  );
}

export function couldBeLonger(result: Approximation, settings: Settings): boolean {
  const isResolved = result.timeTail < settings.tolerance / 4;
  return isResolved && result.massRatio ** 2 > LEAST_MASS_RATIO && !isCrowded(result, settings);
}
