import type { Layout } from '../moments/empirical.js';
import { Generator } from './generator.js';
import { Probe } from './probe.js';
import { Propagator } from './propagator.js';
import type { Sampler } from './sampler.js';

export interface Discretisation {
  readonly domain: readonly [number, number];
  readonly cells: number;
  /** No step is longer than the time reached, divided by this. */
  readonly steps: number;
}

export interface Process {
  readonly sample: Sampler;
  readonly isAmplitude: boolean;
}

/** The model's D¹ and D² in a layout, or nothing if the parameters allow no solution. */
export type Predict = (theta: readonly number[], blur: number) => Float64Array | undefined;

/** Below this, 1 + blur·curvature would take away nearly all the variance that there is. */
const LEAST_WIDENING = 0.2;

function weightedMean(weights: Float64Array, values: ArrayLike<number>): number {
  return weights.reduce((total, weight, i) => total + weight * values[i], 0);
}

/**
 * Two solutions of the adjoint equation, from a − c and (a − c)², give the mean of each a lag after
 * a start at a. Centring on c, the mean, keeps D² from being a small difference of large terms.
 *
 * The blur s is the variance of an error in the observed value (for an amplitude, in each component
 * of its vector) that is forgotten within a lag. Measurement noise makes it positive. A filter,
 * which takes variance away, acts like a negative one. At the later time it turns a function g into
 * g + ½s·Δg. At the earlier time, with the stationary density e^ℓ, the true value has the variance
 * v = s/(1 − s·ℓ″) about a + v·ℓ′. This is right to first order in s, and ℓ″ is taken at its mean.
 */
export function predictOnGrid(
  { sample, isAmplitude }: Process,
  { points, weights, lags }: Layout,
  { domain, cells, steps }: Discretisation,
): Predict {
  const generator = new Generator(sample, domain, cells);
  const propagator = new Propagator(generator);
  const probe = new Probe(generator, points.length);
  const centre = weightedMean(weights, points);
  const offsets = points.map((point) => point - centre);
  const variance = weightedMean(
    weights,
    offsets.map((offset) => offset * offset),
  );
  /** Δ = ∂² + bend·∂. */
  const bendAt = (a: number): number => (isAmplitude ? 1 / a : 0);
  const logArea = generator.centres.map((a) => (isAmplitude ? Math.log(a) : 0));

  function aimAtTrueValues(blur: number): boolean {
    const logDensity = generator.logDensity.map((value, k) => value - logArea[k]);
    const slopes = points.map((point, i) => {
      probe.aim(i, point, 0, 1, 0);
      return probe.read(i, logDensity);
    });
    const moments = slopes.map((slope, i) => slope * offsets[i]);
    const widening = 1 - (blur * weightedMean(weights, moments)) / variance;
    const v = blur / widening;
    points.forEach((point, i) => {
      const mean = point + v * slopes[i];
      probe.aim(i, mean, 1, (v / 2) * bendAt(mean), v / 2);
    });
    return widening > LEAST_WIDENING;
  }

  return (theta, blur) => {
    if (!generator.assemble(theta) || !aimAtTrueValues(blur)) return undefined;
    const { first, second } = propagator;
    generator.centres.forEach((a, k) => {
      first[k] = a - centre + (blur / 2) * bendAt(a);
      second[k] = (a - centre) ** 2 + blur * (1 + (a - centre) * bendAt(a));
    });
    const size = lags.length * points.length;
    const coefficients = new Float64Array(2 * size);
    for (let j = 0; j < lags.length; j++) {
      const lag = lags[j];
      const duration = lag - (j > 0 ? lags[j - 1] : 0);
      propagator.advance(duration, Math.ceil((steps * duration) / lag - 1e-6));
      for (let i = 0; i < points.length; i++) {
        const m1 = probe.read(i, first);
        const m2 = probe.read(i, second);
        const a = offsets[i];
        coefficients[j * points.length + i] = (m1 - a) / lag;
        coefficients[size + j * points.length + i] = (m2 - 2 * a * m1 + a * a) / (2 * lag);
      }
    }
    return coefficients;
  };
}

/** Richardson's extrapolation from the given cells and twice as many. */
export function createPredictor(process: Process, layout: Layout, grid: Discretisation): Predict {
  const onCoarse = predictOnGrid(process, layout, grid);
  const onFine = predictOnGrid(process, layout, { ...grid, cells: 2 * grid.cells });
  return (theta, blur) => {
    const coarse = onCoarse(theta, blur);
    const fine = coarse && onFine(theta, blur);
    if (!coarse || !fine) return undefined;
    for (let k = 0; k < fine.length; k++) fine[k] += (fine[k] - coarse[k]) / 3;
    return fine;
  };
}
