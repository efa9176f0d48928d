import type { Memory } from '@nagumo/core';
import { Gmres, type LinearMap } from './gmres.js';
import { Multigrid } from './multigrid.js';
import { ShiftedMatrix } from './shifted-matrix.js';
import type { ShiftedSolver } from './shifted-system.js';
import { multiplySparse, type SparseMatrix } from './sparse-matrix.js';

/** A cheap approximation to (I − γA)⁻¹, which is linear in b. */
export interface ShiftedPreconditioner {
  /** I − γA, as last factored. */
  readonly shifted: SparseMatrix;
  readonly factor: (gamma: number) => boolean;
  readonly apply: LinearMap;
  readonly remember: (memory: Memory) => void;
}

/** ILU(0), with aggregation multigrid where γA is stiff. It allocates when it forms aggregates. */
export function shiftedPreconditioner(matrix: SparseMatrix, fields = 1): ShiftedPreconditioner {
  const shifted = new ShiftedMatrix(matrix);
  const multigrid = new Multigrid(shifted, fields);
  return {
    shifted,
    factor(gamma) {
      shifted.load(gamma);
      return multigrid.factor();
    },
    apply: (b, x) => multigrid.apply(b, x),
    remember: (memory) => multigrid.remember(memory),
  };
}

/** From the first time that the iteration fails, a direct solver takes over if there is one. */
export function iterativeSolver(
  matrix: SparseMatrix,
  fields: number,
  tolerance: number,
  createDirect?: (source: SparseMatrix) => ShiftedSolver,
): ShiftedSolver {
  const { shifted, factor, apply, remember } = shiftedPreconditioner(matrix, fields);
  const gmres = new Gmres(matrix.size, (x, result) => multiplySparse(shifted, x, result), {
    precondition: apply,
    maxIterations: createDirect ? 200 : 2000,
  });
  // A may have changed since it was factored, so the direct solver is given γA as it was then.
  let direct: ShiftedSolver | undefined;
  const scaled = { ...shifted, values: new Float64Array(createDirect ? shifted.values.length : 0) };
  function factorDirectly(solver: ShiftedSolver): boolean {
    const { size, rowStarts, columns, values } = shifted;
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        scaled.values[e] = (columns[e] === row ? 1 : 0) - values[e];
      }
    }
    return solver.factor(1);
  }
  return {
    factor: (gamma) => factor(gamma) && (!direct || factorDirectly(direct)),
    solve(b, x) {
      if (direct) return direct.solve(b, x);
      if (gmres.solve(b, x, tolerance)) return true;
      if (!createDirect || !b.every(Number.isFinite)) return false;
      direct = createDirect(scaled);
      return factorDirectly(direct) && direct.solve(b, x);
    },
    remember(memory) {
      remember(memory);
      if (memory.keep({ isDirect: direct !== undefined }).isDirect)
        direct ??= createDirect?.(scaled);
    },
  };
}
