import { differentiate } from '@nagumo/equations';
import { valuesOf, type Model } from '../model/model.js';
import type { Layout } from '../moments/empirical.js';
import type { Units } from './cost.js';
import { combine, directionsOf } from './least-squares.js';

/**
 * Unknowns for a search. All start at 1, and a unit of each changes the drift or the diffusion by
 * its typical size, in a way that no other does. So a search sees the same problem in volts and in
 * counts, and growth and saturation, which nearly cancel on a limit cycle, make no narrow valley.
 */
export interface Coordinates {
  readonly count: number;
  parametersAt(x: readonly number[]): number[];
  /** ∂θ_k/∂x, for each parameter. */
  slopesAt(x: readonly number[]): number[][];
  /** For each parameter: whether others can make up for any change of it. */
  readonly isLoose: readonly boolean[];
}

export function coordinatesAround(
  model: Model,
  theta: readonly number[],
  { points, weights }: Layout,
  units: Units,
): Coordinates {
  // A factor of the diffusion is fitted by its logarithm, and so keeps its sign.
  const isFactor = theta.map(
    (value, k) =>
      value !== 0 &&
      valuesOf(model, model.diffusion, theta.with(k, 0), points).every((rest) => rest === 0),
  );
  const columns = model.parameters.map((name, k) =>
    [model.drift, model.diffusion].flatMap((formula, n) => {
      const scale = (isFactor[k] ? theta[k] : 1) / units[n];
      const slopes = valuesOf(model, differentiate(formula, name), theta, points);
      return Array.from(slopes, (slope, i) => Math.sqrt(weights[i]) * scale * slope);
    }),
  );
  const { effective, isLoose } = directionsOf(columns.map((column) => Float64Array.from(column)));

  function parametersAt(x: readonly number[]): number[] {
    const moves = x.map((value) => value - 1);
    const changes = combine(effective, moves, theta.length);
    return theta.map((value, k) =>
      isFactor[k] ? value * Math.exp(changes[k]) : value + changes[k],
    );
  }
  return {
    count: effective.length,
    isLoose,
    parametersAt,
    slopesAt: (x) =>
      parametersAt(x).map((value, k) =>
        effective.map((direction) => (isFactor[k] ? value : 1) * direction[k]),
      ),
  };
}
