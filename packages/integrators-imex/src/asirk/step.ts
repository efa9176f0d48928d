import type { OneStep, Vectors } from '../vectors.js';

/** Solves y − γg(t, y) = known, from the guess in y. False if it cannot. */
export type StageSolve = (
  t: number,
  gamma: number,
  known: Float64Array,
  y: Float64Array,
) => boolean;

/** v′ = f + g, where f is taken explicitly and g implicitly. */
export interface Partition {
  explicit(t: number, vector: Float64Array, result: Float64Array): void;
  /** One for each of the two stages, so that each can keep what it prepared for its γ. */
  readonly solvers: readonly StageSolve[];
}

/**
 * Zhong's ASIRK-2A, of order 2 and L-stable in g:
 * k₁ = h[f(v) + g(v + k₁/4)], k₂ = h[f(v + k₁) + g(v + 5k₁/12 + k₂/3)], v⁺ = v + (k₁ + k₂)/2.
 */
export function asirk2Step(parts: Partition, vectors: Vectors): OneStep {
  const [k1, base, known] = vectors.create(3);
  return (t, h, current, stage) => {
    parts.explicit(t, current, known);
    vectors
      .sum(1, current)
      .plus(h / 4, known)
      .into(known);
    stage.set(current);
    if (!parts.solvers[0](t + h / 4, h / 4, known, stage)) return false;
    vectors.sum(4, stage).plus(-4, current).into(k1);

    vectors.sum(1, current).plus(1, k1).into(base);
    parts.explicit(t + h, base, known);
    vectors
      .sum(1, current)
      .plus(5 / 12, k1)
      .into(base);
    vectors
      .sum(1, base)
      .plus(h / 3, known)
      .into(known);
    if (!parts.solvers[1](t + (3 * h) / 4, h / 3, known, stage)) return false;

    // k₂ = 3(stage − base)
    vectors
      .sum(1, current)
      .plus(1 / 2, k1)
      .plus(3 / 2, stage)
      .plus(-3 / 2, base)
      .into(stage);
    return true;
  };
}
