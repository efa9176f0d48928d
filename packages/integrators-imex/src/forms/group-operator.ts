import type { Backend, Memory } from '@nagumo/core';
import { KeptFactors, multiplySparse, shiftedSolver } from '@nagumo/numerics/internal';
import type { LinearGroup } from './linear-groups.js';

/** L on one group of fields. It works between two vectors of its own, in the backend's memory. */
export interface GroupOperator {
  readonly x: Float64Array;
  readonly b: Float64Array;
  /** b = Lx */
  multiply(): void;
  createSolver(): GroupSolver;
}

export interface GroupSolver {
  /** Makes (I − γL)x = b, starting from x, and returns false if it cannot. */
  solve(gamma: number): boolean;
  remember(memory: Memory): void;
}

/** The general solver, factored again only when γ changes. */
export function factoredSolver(
  { matrix, fields }: LinearGroup,
  { x, b }: Pick<GroupOperator, 'x' | 'b'>,
  tolerance: number,
): GroupSolver {
  const solver = shiftedSolver(matrix, { fields: fields.length, tolerance });
  const factors = new KeptFactors(solver);
  return {
    solve: (gamma) => factors.solve(gamma, b, x),
    remember: (memory) => solver.remember?.(memory),
  };
}

export function generalOperator(
  group: LinearGroup,
  memory: Backend,
  tolerance: number,
): GroupOperator {
  const [x, b] = [0, 1].map(() => memory.allocate(group.matrix.size));
  return {
    x,
    b,
    multiply: () => multiplySparse(group.matrix, x, b),
    createSolver: () => factoredSolver(group, { x, b }, tolerance),
  };
}
