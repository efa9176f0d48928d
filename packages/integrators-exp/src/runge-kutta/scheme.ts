import type { ModeFunction } from '@nagumo/numerics/internal';
import type { Sum } from '../sums.js';

export interface SchemeStage {
  /** N is evaluated at t + node·h. */
  readonly node: number;
  readonly sum: Sum;
}

/** The coefficients that the sums name, from z = hL. */
export type Coefficients = (z: ModeFunction) => Record<string, ModeFunction>;

/**
 * An explicit one-step method for v′ = Lv + N(t, v) whose coefficients are functions of L. Its
 * vectors are the state `u`, the stages `y2`, `y3`, … and the values of N: `n1` (at u), `n2`, …
 */
export interface Scheme {
  readonly order: number;
  readonly coefficients: Coefficients;
  /** From the second on. */
  readonly stages: readonly SchemeStage[];
  readonly result: Sum;
  /** What an adaptive run adds. */
  readonly estimate?: {
    /** The power of h in the estimate. */
    readonly order: number;
    readonly coefficients?: Coefficients;
    readonly stages: readonly SchemeStage[];
    readonly error: Sum;
  };
}
