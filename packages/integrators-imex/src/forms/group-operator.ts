import type { Backend } from '@nagumo/core';
import { KeptFactors, multiplySparse, shiftedSolver } from '@nagumo/numerics';
import type { LinearGroup } from './linear-groups.js';

/** L on one group of fields. It works between two vectors of its own, in the backend's memory. */
export interface GroupOperator {
  readonly x: Float64Array;
  readonly b: Float64Array;
  /** b = Lx */
  multiply(): void;
  /** The solver makes (I − γL)x = b, starting from x, and returns false if it cannot. */
  createSolver(): (gamma: number) => boolean;
}

/** The general solver, factored again only when γ changes. */
export function factoredSolver(
  { matrix, fields }: LinearGroup,
  { x, b }: Pick<GroupOperator, 'x' | 'b'>,
  tolerance: number,
): (gamma: number) => boolean {
  const factors = new KeptFactors(shiftedSolver(matrix, { fields: fields.length, tolerance }));
  return (gamma) => factors.solve(gamma, b, x);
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
