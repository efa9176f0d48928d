import { CENTRE, WEIGHT, type Mixture } from './mixture.js';
import type { SplitTest } from './split-test.js';
import { LANES } from './batch.js';

/** N(0, 1) becomes three Gaussians of this variance, at 0 and at ±offset. */
export interface SplitRule {
  readonly offset: number;
  /** Of each outer child. */
  readonly weight: number;
  readonly variance: number;
}

/** The three-point Gauss-Hermite rule for the variance that the children give up. It keeps five moments. */
function keepingMoments(variance: number): SplitRule {
  return { offset: Math.sqrt(3 * (1 - variance)), weight: 1 / 6, variance };
}

export const SPLIT_RULES = {
  halving: keepingMoments(1 / 2),
  gentle: keepingMoments(3 / 4),
  /** As in Wang and Forger (2023). It loses 3.19% of the variance. */
  printed: { offset: 1.03332, weight: 0.21921, variance: 1 / 2 },
} satisfies Record<string, SplitRule>;

/** Splits a particle along a column m of any factor of its covariance. The outer children come last. */
export function splitParticle(
  mixture: Mixture,
  particle: number,
  column: ArrayLike<number>,
  rule: SplitRule,
): void {
  const { dimension, size } = mixture;
  const start = particle * size;
  for (let i = 0, k = start + mixture.covariance; i < dimension; i++) {
    for (let j = 0; j <= i; j++) mixture.data[k++] -= (1 - rule.variance) * column[i] * column[j];
  }
  for (let side = -1; side <= 1; side += 2) {
    const child = mixture.append(mixture.data, start) * size;
    const { data } = mixture;
    data[child + WEIGHT] *= rule.weight;
    for (let i = 0; i < dimension; i++) data[child + CENTRE + i] += side * rule.offset * column[i];
  }
  mixture.data[start + WEIGHT] *= 1 - 2 * rule.weight;
}

export const DEEPEST_SPLIT = 12;

export interface SplitLimits {
  readonly particles: number;
  /** No particle is split that weighs less. */
  readonly lightest: number;
}

/** The weight that failed the test but stayed whole, by the limit that held it. */
export interface Withheld {
  byCount: number;
  byDepth: number;
}

/** Splits every particle that fails the test along its worst column, and then its children likewise. */
export function splitAll(
  mixture: Mixture,
  test: SplitTest,
  rule: SplitRule,
  limits: SplitLimits,
  time: number,
): Withheld {
  const withheld = { byCount: 0, byDepth: 0 };
  let pending: number[] = [];
  for (let particle = 0; particle < mixture.count; particle++) {
    if (mixture.weight(particle) >= limits.lightest) pending.push(particle);
  }
  for (let depth = 0; pending.length > 0; depth++) {
    const children: number[] = [];
    for (let first = 0; first < pending.length; first += LANES) {
      const lanes = Math.min(LANES, pending.length - first);
      for (let lane = 0; lane < lanes; lane++) test.load(lane, mixture, pending[first + lane]);
      test.run(time);
      for (let lane = 0; lane < lanes; lane++) {
        const particle = pending[first + lane];
        if (!test.fails(lane) || mixture.weight(particle) < limits.lightest) continue;
        if (mixture.count + 2 > limits.particles) withheld.byCount += mixture.weight(particle);
        else if (depth === DEEPEST_SPLIT) withheld.byDepth += mixture.weight(particle);
        else {
          splitParticle(mixture, particle, test.worstColumn(lane), rule);
          children.push(particle, mixture.count - 2, mixture.count - 1);
        }
      }
    }
    pending = children;
  }
  return withheld;
}
