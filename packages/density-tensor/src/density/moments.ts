import { contract, termWeights, type Tensor } from '../cp/tensor.js';
import { applied, at, matrixOf, transpose } from '../dense/matrix.js';
import type { Gaussian } from '../formulas/gaussian.js';
import type { Side } from './side.js';
import { keepsMass } from './walls.js';

/** The mean and covariance of a density, taken with its mass scaled to 1. */
export interface BlockMoments extends Gaussian {
  readonly mass: number;
}

export function momentsOf(density: Tensor, sides: readonly Side[]): BlockMoments {
  // By side and power, the weights that integrate (x − centre)^power.
  const powers = sides.map(({ axis, centre }) =>
    [0, 1, 2].map((power) => axis.weights.map((w, j) => w * (axis.nodes[j] - centre) ** power)),
  );
  const integral = (...modes: number[]): number =>
    contract(
      density,
      powers.map((weights, mode) => weights[modes.filter((m) => m === mode).length]),
    );
  const mass = integral();
  const offsets = sides.map((_, i) => integral(i) / mass);
  return {
    mass,
    mean: Float64Array.from(sides, ({ centre }, i) => centre + offsets[i]),
    covariance: matrixOf(
      sides.length,
      sides.length,
      (i, j) => integral(i, j) / mass - offsets[i] * offsets[j],
    ),
  };
}

/** Errors are measured in standard deviations, but in no less than this share of a side's width. */
const LEAST_UNIT = 0.2;

export function unitsOf({ covariance }: Gaussian, sides: readonly Side[]): number[] {
  return sides.map(({ width }, i) =>
    Math.sqrt(Math.max(at(covariance, i, i), (LEAST_UNIT * width) ** 2)),
  );
}

/**
 * The mass, the means in their units, and the covariances in products of them. A mass that may
 * change counts by its logarithm, so that its errors are shares of it.
 */
export function standardised(
  { mass, mean, covariance }: BlockMoments,
  units: readonly number[],
  sides: readonly Side[],
): number[] {
  const size = keepsMass(sides) ? mass : Math.log(Math.abs(mass) || Number.MIN_VALUE);
  const entries = units.flatMap((a, i) => units.map((b, j) => at(covariance, i, j) / (a * b)));
  return [size, ...units.map((unit, i) => mean[i] / unit), ...entries];
}

/** The largest difference of two sets of moments, so standardised. */
export function distance(a: BlockMoments, b: BlockMoments, sides: readonly Side[]): number {
  const units = unitsOf(a, sides);
  const other = standardised(b, units, sides);
  const differences = standardised(a, units, sides).map((value, k) => Math.abs(value - other[k]));
  const largest = Math.max(...differences);
  return Number.isNaN(largest) ? Infinity : largest;
}

/** Each term's integral over all modes but the kept ones. */
export function termMasses(
  density: Tensor,
  sides: readonly Side[],
  kept: readonly number[],
): Float64Array {
  return termWeights(
    density,
    sides.map(({ axis }, mode) => (kept.includes(mode) ? undefined : axis.weights)),
  );
}

/** One field's density at its nodes. */
export function marginalOf(density: Tensor, sides: readonly Side[], mode: number): Float64Array {
  return applied(transpose(density[mode]), termMasses(density, sides, [mode]));
}
