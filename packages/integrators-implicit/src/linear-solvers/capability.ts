import { defineCapability } from '@nagumo/core';

export interface Shift {
  readonly real: number;
  readonly imaginary: number;
}

/** The systems (I − hγJ)x = b for a few numbers γ. */
export interface ShiftedSystems {
  /** Takes J as it was last linearised. False if a system is singular. */
  factor(h: number): boolean;
  /**
   * Solves the system of that index. Where γ is complex, `b` and `x` hold a state's real parts and
   * then its imaginary parts. An iteration may leave errors of about accuracy·scales[i], or a
   * hundredth of x if that is more, and returns false if it cannot get there.
   */
  solve(
    index: number,
    b: Float64Array,
    x: Float64Array,
    scales: Float64Array,
    accuracy: number,
  ): boolean;
}

/** The linear algebra of a Newton iteration. Entries of J that are not finite count as 0. */
export interface LinearSolver {
  /** Takes the Jacobian J of the right-hand side at this point. Systems must then be factored anew. */
  linearise(t: number, state: Float64Array): void;
  /** To be called at set-up. */
  systems(shifts: readonly Shift[]): ShiftedSystems;
}

/** Work is in passes that add one state to another. A complex system counts as `COMPLEX_WORK` real ones. */
export interface LinearSolverFacts {
  readonly lineariseWork: number;
  readonly factorWork: number;
  readonly solveWork: number;
  /** The memory of one real system, in states. */
  readonly states: number;
  /** It passes vectors through transforms, which leave rounding noise everywhere. */
  readonly transforms?: boolean;
}

export const COMPLEX_WORK = 3.5;

export const linearSolver = defineCapability<LinearSolver, LinearSolverFacts>(
  'linear-solver',
  'a solver for the linear systems of a Newton iteration',
);

/** 1 for a real system, 2 for a complex one. */
export const partsOf = ({ imaginary }: Shift): number => (imaginary === 0 ? 1 : 2);

/** The slope of a root at 0 is infinite. Newton's iteration can do without that entry. */
export function dropNonFinite(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = 0;
}
