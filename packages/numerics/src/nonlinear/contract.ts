import { defineCapability } from '@nagumo/core';
import type { SparseMatrix } from '../linear/sparse-matrix.js';

/**
 * Cheaper stand-ins for f: F(x, y) with F(x, x) = f(x), and G(x, y, z) with G(x, y, y) = F(x, y).
 * A solve overwrites r with J⁻¹r, where J is the Jacobian in the last point, and is false if J is
 * singular. Where a solve is absent, a dense Jacobian is found by differences.
 */
export interface Splitting {
  /** Called with each new x before the others, for work that depends on x alone. */
  moveTo?(x: Float64Array): void;
  outer(x: Float64Array, y: Float64Array, result: Float64Array): void;
  solveOuter?(x: Float64Array, y: Float64Array, r: Float64Array): boolean;
  inner?(x: Float64Array, y: Float64Array, z: Float64Array, result: Float64Array): void;
  solveInner?(x: Float64Array, y: Float64Array, z: Float64Array, r: Float64Array): boolean;
}

/** f(x) = 0. A matrix that is returned need only stay valid until the next call. */
export interface NonlinearSystem {
  readonly size: number;
  /** Of the unknowns, for options that group them. */
  readonly names?: readonly string[];
  /** An update of an unknown is measured against its scale + |x|. The scales are 1 unless given. */
  readonly scales?: Float64Array;
  residual(x: Float64Array, result: Float64Array): void;
  /** Without it, differences are taken. */
  jacobian?(x: Float64Array): SparseMatrix;
  /** A matrix that relaxation may use in place of the Jacobian. */
  standIn?(x: Float64Array): SparseMatrix;
  /** Relaxation uses it in place of its ready-made splittings. */
  readonly splitting?: Splitting;
}

export interface NonlinearOutcome {
  /** Absent if x is a root. */
  readonly failure?: 'not finite' | 'singular' | 'stagnation' | 'limit';
  /** Updates of x, and how many of them were steps of Newton's method with the true Jacobian. */
  readonly iterations: number;
  readonly newtonSteps: number;
  /** ‖f‖∞ at the end, and the factor by which it changed in each of the last few iterations. */
  readonly residual: number;
  readonly factor: number;
  /** If asked for: the spectral radius of the iteration at the root. */
  readonly asymptoticFactor?: number;
}

export interface NonlinearSolver {
  /** Moves x from a guess to a root. After a failure x is not to be used. */
  solve(system: NonlinearSystem, x: Float64Array): NonlinearOutcome;
}

export interface NonlinearSolverFacts {
  readonly convergence: 'linear' | 'quadratic';
}

export const nonlinearSolver = defineCapability<NonlinearSolver, NonlinearSolverFacts | undefined>(
  'nonlinear-solver',
  'a solver for algebraic systems',
);
