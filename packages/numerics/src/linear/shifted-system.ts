import type { Memory } from '@nagumo/core';

/** Solves (I − γA)x = b for many b. Neither method allocates once it has run a first time. */
export interface ShiftedSolver {
  /** Takes A as it is now. False if I − γA is singular or not finite. */
  factor(gamma: number): boolean;
  /**
   * `x` must not be `b`, which stays as it is. An iterative solver starts from `x`, and returns
   * false if it does not converge.
   */
  solve(b: Float64Array, x: Float64Array): boolean;
  /** An iterative solver learns from earlier matrices. Once restored, it must be factored again. */
  remember?(memory: Memory): void;
}

/** False for zero, infinity and NaN. */
export const isPivot = (value: number): boolean => value !== 0 && Number.isFinite(value);

/** Elimination makes values decay geometrically, and subnormal numbers are slow. */
export const flushed = (value: number): number => (Math.abs(value) < 1e-280 ? 0 : value);
