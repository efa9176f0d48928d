// Random terms of the initial state become a fixed, even set of particles, the same at every node.
import type { Expression } from '@nagumo/core';
import { constant, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { withDraws } from '@nagumo/numerics/internal';
import type { Medium } from './medium.js';

/** Φ⁻¹ by bisection, made exactly odd about ½. */
function normalQuantile(probability: number): number {
  const target = Math.abs(2 * probability - 1);
  let [low, high] = [0, 8];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (operations.erf(middle / Math.SQRT2) < target) low = middle;
    else high = middle;
  }
  return Math.sign(probability - 0.5) * low;
}

/** Orders of the particles to try for each further draw. */
const CANDIDATES = 24;

/**
 * The midpoints of equally likely strata, in an order that is nearly uncorrelated with each of the
 * earlier draws: that of the fractional parts of pα, for the best of some irrational α.
 */
function strata(count: number, earlier: readonly number[][]): number[] {
  const midpoints = Array.from({ length: count }, (_, p) => (p + 0.5) / count);
  if (earlier.length === 0) return midpoints;

  const candidates = Array.from({ length: CANDIDATES }, (_, candidate) => {
    const alpha = Math.sqrt(4 * (candidate + CANDIDATES * (earlier.length - 1)) + 2);
    const order = [...midpoints.keys()].sort((p, q) => ((p * alpha) % 1) - ((q * alpha) % 1));
    const shuffled = Array<number>(count);
    order.forEach((particle, rank) => (shuffled[particle] = midpoints[rank]));
    const covariances = earlier.map((other) =>
      other.reduce((sum, value, p) => sum + (value - 0.5) * (shuffled[p] - 0.5), 0),
    );
    return { shuffled, correlation: Math.hypot(...covariances) };
  });
  return candidates.reduce((best, next) => (next.correlation < best.correlation ? next : best))
    .shuffled;
}

/** Each draw is symmetric about its mean, so the particles' mean of a linear spread is exact. */
export function loadParticles(medium: Medium, state: Float64Array): void {
  const { layout, network } = medium;
  const { problem, scope, cells, shape } = layout;
  const probabilities: number[][] = [];
  const draws = new Map<string, number[]>();

  function draw(distribution: 'normal' | 'uniform', stream: number): Expression {
    const name = `#draw${stream}`;
    if (!draws.has(name)) {
      const shares = strata(network.particles, probabilities);
      probabilities.push(shares);
      draws.set(name, distribution === 'normal' ? shares.map(normalQuantile) : shares);
    }
    return symbol(name);
  }

  const writings = problem.fields.map(({ initial }, field) => ({
    to: 'state' as const,
    offset: field * cells,
    formula: initial.kind === 'values' ? constant(0) : layout.atNodes(withDraws(initial, draw)),
  }));
  const fill = scope.compile(shape, writings, [...draws.keys()]);
  for (let particle = 0; particle < network.particles; particle++) {
    const own = state.subarray(particle * layout.size, (particle + 1) * layout.size);
    const values = [...draws.values()].map((byParticle) => byParticle[particle]);
    fill(problem.time.start, own, [], values);
    problem.fields.forEach(({ initial }, field) => {
      if (initial.kind === 'values') own.set(initial.values, field * cells);
    });
  }
  medium.macroOf(state).set(medium.meanOf(state, medium.coupled));
}
