import type { PopulationParticles } from '@nagumo/numerics';
import { PrincipalAxes } from './axes.js';
import { range } from './batch.js';
import { CENTRE, Mixture } from './mixture.js';

/** A copy of the heaviest particles. Their singular values are dear, so they wait to be asked for. */
export function heaviestOf(mixture: Mixture, most: number): PopulationParticles {
  const d = mixture.dimension;
  const chosen = range(mixture.count)
    .sort((a, b) => mixture.weight(b) - mixture.weight(a))
    .slice(0, most);
  const copy = new Mixture(d, chosen.length);
  const centres = new Float64Array(chosen.length * d);
  const covariances = new Float64Array(chosen.length * d * d);
  chosen.forEach((particle, k) => {
    const record = mixture.record(particle);
    copy.append(record);
    centres.set(record.subarray(CENTRE, CENTRE + d), k * d);
    covariances.set(mixture.matrixOf(particle), k * d * d);
  });
  const axes = new PrincipalAxes(new Float64Array(d).fill(1));
  let singularValues: Float64Array | undefined;
  return {
    weights: Float64Array.from(chosen, (particle) => mixture.weight(particle)),
    centres,
    covariances,
    get singularValues() {
      singularValues ??= Float64Array.from(
        chosen.flatMap((_, k) => axes.singularValuesOf(copy, k)),
      );
      return singularValues;
    },
  };
}
