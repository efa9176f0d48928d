import type { Coefficients } from '../moments/empirical.js';

/** The typical sizes of the drift and of the diffusion, which make a fit free of units. */
export type Units = readonly [drift: number, diffusion: number];

/**
 * The factors that make E = Σ P (D̂ − D)²/(2 N_a N_τ) a plain sum of squares, in the given units.
 * D̂² grows noisier with the lag; with a `horizon`, its residuals are weighted by horizon/τ.
 */
export function residualScales(
  { weights, values, lags }: Coefficients,
  [driftUnit, diffusionUnit]: Units = [1, 1],
  horizon?: number,
): Float64Array {
  const perRow = [
    ...lags.map(() => 1 / driftUnit),
    ...lags.map((lag) => (horizon ?? lag) / (lag * diffusionUnit)),
  ];
  const bins = weights.length;
  return values.map(
    (_, k) => Math.sqrt(weights[k % bins] / values.length) * perRow[Math.floor(k / bins)],
  );
}

export function residualsOf(
  { values }: Coefficients,
  predicted: Float64Array,
  scales: Float64Array,
): Float64Array {
  const residuals = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) residuals[k] = scales[k] * (values[k] - predicted[k]);
  return residuals;
}
