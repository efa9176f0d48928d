import { defineCapability } from '@nagumo/core';

/**
 * Solves (I − γL)x = b, and returns false if it cannot. It keeps what it prepared for the last γ.
 * On entry x holds a finite guess. x must not be b.
 */
export type ShiftedSolve = (gamma: number, b: Float64Array, x: Float64Array) => boolean;

/** The system as v′ = Lv + N(t, v), on vectors of the form's own, where I − γL can be inverted. */
export interface SplitForm {
  /** The length of a vector, which comes from the backend's `allocate`. */
  readonly size: number;
  /** Whether a good guess makes a solve cheaper. */
  readonly iterative: boolean;
  /** Both are linear, and leave their input as it is. */
  fromState(state: Float64Array, vector: Float64Array): void;
  toState(vector: Float64Array, state: Float64Array): void;
  /** Where L depends on the state: takes it anew at this one, as a step may do when it begins. */
  follow?(t: number, vector: Float64Array): void;
  /** Lv. `result` must not be `vector`. */
  linear(vector: Float64Array, result: Float64Array): void;
  /** N(t, v), not in place. A caller that has Lv may pass it, which saves some forms a product. */
  rest(t: number, vector: Float64Array, result: Float64Array, product?: Float64Array): void;
  createSolver(): ShiftedSolve;
  /** The spectral radius of L, or a bound on it from above. */
  linearRate(): number;
}

/** Work is counted in passes that add one state to another. */
export interface SplitFacts {
  /** Estimates of the spectral radii of L and of N's Jacobian. */
  readonly linearRate: number;
  readonly restRate: number;
  readonly restWork: number;
  readonly solveWork: number;
  /** Of `fromState` or `toState`. */
  readonly conversionWork: number;
  /** The state passes through transforms, which leave rounding noise everywhere. */
  readonly transforms: boolean;
}

export const splitForm = defineCapability<SplitForm, SplitFacts>(
  'split-form',
  'a linear part L with which I − γL can be solved',
);
