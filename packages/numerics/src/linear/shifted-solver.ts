import { BandedSolver } from './banded-solver.js';
import { BlockTreeSolver } from './block-tree-solver.js';
import { iterativeSolver } from './iterative-solver.js';
import { interleavedPlaces, nodeGraph, orderNodes } from './node-graph.js';
import { ScalarTreeSolver } from './scalar-tree-solver.js';
import type { ShiftedSolver } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

export interface ShiftedOptions {
  /** The matrix is in the order of a state with this many fields. 1 by default. */
  readonly fields?: number;
  /** Iterations end when the residual is this share of b, in the 2-norm. 1e-10 by default. */
  readonly tolerance?: number;
  /** Bands that reach further from the diagonal are left to iteration. */
  readonly widestBand?: number;
}

/** Beyond this, one factorisation costs more than several iterative solves. */
const WIDEST_BAND = 48;
/** The most entries of a band that may stand in for a failed iteration. Each takes 32 bytes. */
const LARGEST_RESCUE = 2 ** 23;

/**
 * Solves (I − γA)x = b in the way that suits A's pattern: by elimination from the leaves if the
 * nodes form a forest, by banded LU if they can be ordered into a narrow band, and otherwise by
 * preconditioned GMRES.
 */
export function shiftedSolver(
  matrix: SparseMatrix,
  { fields = 1, tolerance = 1e-10, widestBand = WIDEST_BAND }: ShiftedOptions = {},
): ShiftedSolver {
  if (!Number.isInteger(matrix.size / fields)) {
    throw new RangeError(`A matrix of ${matrix.size} rows cannot hold ${fields} equal fields.`);
  }
  const ordering = orderNodes(nodeGraph(matrix, fields));
  if (ordering.isForest) {
    return fields === 1
      ? new ScalarTreeSolver(matrix, ordering)
      : new BlockTreeSolver(matrix, fields, ordering);
  }
  const band = ordering.bandwidth * fields;
  const banded = (source: SparseMatrix): ShiftedSolver =>
    new BandedSolver(source, interleavedPlaces(ordering, fields));
  if (band <= widestBand) return banded(matrix);
  return iterativeSolver(
    matrix,
    fields,
    tolerance,
    band * matrix.size <= LARGEST_RESCUE ? banded : undefined,
  );
}
