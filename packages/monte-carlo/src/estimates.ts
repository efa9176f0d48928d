// What a sample of paths says about the population.
import type { Bins, Moments, PopulationParticles } from '@nagumo/numerics';
import type { Ensemble } from './ensemble.js';
import { centralMoments, sum, sumOfProducts } from './sums.js';

export const meanOf = (values: Float64Array): number => sum(values) / values.length;

export function varianceOf(values: Float64Array): number {
  const mean = meanOf(values);
  return sumOfProducts(values, mean, values, mean) / (values.length - 1);
}

export const fieldsOf = ({ paths, state }: Ensemble): Float64Array[] =>
  paths.model.names.map((_, field) => paths.slot(state, field));

/** With the standard errors of independent paths: √(μ₂/n) for a mean, √((μ₄ − μ₂²)/n) for a variance. */
export function sampleMoments(ensemble: Ensemble, correlated: boolean): Moments {
  const fields = fieldsOf(ensemble);
  const [d, n] = [fields.length, ensemble.paths.count];
  const mean = Float64Array.from(fields, meanOf);
  const covariance = new Float64Array(d * d);
  const errors = { mean: new Float64Array(d), variance: new Float64Array(d) };
  fields.forEach((values, i) => {
    const [second, fourth] = centralMoments(values, mean[i]);
    covariance[i * d + i] = (second * n) / (n - 1);
    errors.mean[i] = Math.sqrt(second / (n - 1));
    errors.variance[i] = Math.sqrt(Math.max(0, fourth - second ** 2) / (n - 1));
    for (let j = 0; correlated && j < i; j++) {
      const entry = sumOfProducts(values, mean[i], fields[j], mean[j]) / (n - 1);
      covariance[i * d + j] = covariance[j * d + i] = entry;
    }
  });
  const statistics = Float64Array.from(ensemble.paths.statistics, (byGroup) => byGroup[0]);
  return { mean, covariance, statistics, errors };
}

/**
 * Coupled paths are not independent, and feedback can amplify their sampling error many times. So
 * it is taken from the scatter among small, separate populations, and scaled by 1/√size.
 */
export function replicaErrors(replicas: Ensemble, paths: number): Moments['errors'] {
  const { size, groups } = replicas.paths;
  const scatterOf = (estimate: (values: Float64Array) => number): Float64Array =>
    Float64Array.from(fieldsOf(replicas), (values) => {
      const estimates = new Float64Array(groups).map((_, group) =>
        estimate(values.subarray(group * size, (group + 1) * size)),
      );
      return Math.sqrt((varianceOf(estimates) * size) / paths);
    });
  return { mean: scatterOf(meanOf), variance: scatterOf(varianceOf) };
}

export function histogram(ensemble: Ensemble, bins: readonly Bins[]): Float64Array {
  const fields = fieldsOf(ensemble);
  const { count: paths } = ensemble.paths;
  // A path outside the bins gets a negative place, and keeps it.
  const places = new Int32Array(paths);
  let stride = 1;
  for (const { field, range, count } of bins) {
    const [values, least, perUnit] = [fields[field], range[0], count / (range[1] - range[0])];
    for (let path = 0; path < paths; path++) {
      const bin = (values[path] - least) * perUnit;
      places[path] += bin >= 0 && bin < count ? stride * (bin | 0) : -(2 ** 28);
    }
    stride *= count;
  }
  const shares = new Float64Array(stride);
  for (let path = 0; path < paths; path++) if (places[path] >= 0) shares[places[path]]++;
  return shares.map((count) => count / paths);
}

/** All paths are alike, so the first are a fair sample. */
export function firstPaths(ensemble: Ensemble, most: number): PopulationParticles {
  const fields = fieldsOf(ensemble);
  const [d, count] = [fields.length, Math.min(most, ensemble.paths.count)];
  const centres = new Float64Array(count * d).map((_, i) => fields[i % d][Math.floor(i / d)]);
  return { weights: new Float64Array(count).fill(1 / count), centres };
}
