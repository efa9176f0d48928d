import { range } from './batch.js';
import { lineRule } from './cubature.js';
import type { Bounds } from './formulas/walls.js';
import { foldedSpread, imageInside, UNBOUNDED } from './images.js';
import { CENTRE, Mixture, packed } from './mixture.js';
import { REACH } from './normal.js';

const NODES = 96;

/** Gives a particle that reaches past a bound the mean and covariance of its folded self. */
function foldParticle(
  mixture: Mixture,
  particle: number,
  bounds: readonly (Bounds | undefined)[],
  correlated: boolean,
): void {
  const fields = range(mixture.dimension);
  const centre = fields.map((i) => mixture.centre(particle, i));
  const deviations = fields.map((i) => mixture.deviation(particle, i));
  const walls = fields.map((i) => bounds[i] ?? UNBOUNDED);
  const touches = walls.map(
    ([low, high], i) => Math.min(centre[i] - low, high - centre[i]) < REACH * deviations[i],
  );
  if (!touches.includes(true)) return;
  const spreads = fields.map((i) => foldedSpread(centre[i], deviations[i], walls[i]));

  /** By quadrature over field i, given which field j is a folded Gaussian. */
  function covarianceOf(i: number, j: number): number {
    const slope = mixture.covarianceOf(particle, i, j) / deviations[i];
    if (!slope) return 0;
    const rest = Math.sqrt(Math.max(0, deviations[j] ** 2 - slope ** 2));
    const { nodes, weights } = lineRule(NODES);
    return nodes.reduce((sum, z, k) => {
      const x = imageInside(centre[i] + deviations[i] * z, walls[i]).mean;
      const y = foldedSpread(centre[j] + slope * z, rest, walls[j]).mean;
      return sum + weights[k] * (x - spreads[i].mean) * (y - spreads[j].mean);
    }, 0);
  }

  const start = particle * mixture.size;
  for (const i of fields) {
    mixture.data[start + CENTRE + i] = spreads[i].mean;
    mixture.data[start + mixture.covariance + packed(i, i)] = spreads[i].variance;
    for (let j = 0; correlated && j < i; j++) {
      if (!touches[i] && !touches[j]) continue;
      const entry = touches[j] ? covarianceOf(i, j) : covarianceOf(j, i);
      mixture.data[start + mixture.covariance + packed(i, j)] = entry;
    }
  }
}

/** The mean and covariance of the population: those of all particles merged into one. */
export function momentsOf(
  mixture: Mixture,
  bounds: readonly (Bounds | undefined)[],
  correlated: boolean,
): { mean: Float64Array; covariance: Float64Array } {
  const d = mixture.dimension;
  const isBounded = bounds.some(Boolean);
  const whole = new Mixture(d, 2);
  for (let particle = 0; particle < mixture.count; particle++) {
    const copy = whole.append(mixture.data, particle * mixture.size);
    if (isBounded) foldParticle(whole, copy, bounds, correlated);
    if (copy > 0) whole.absorb(0, copy);
    whole.count = 1;
  }
  return {
    mean: whole.data.slice(CENTRE, CENTRE + d),
    covariance: whole.matrixOf(0),
  };
}
