// On a grid L has a few diagonals, so products with it are kernels, and Chebyshev's iteration,
// which needs nothing but products, runs in kernels too.
import type { Backend, Expression } from '@nagumo/core';
import { add, multiply, subtract, symbol } from '@nagumo/equations';
import type { SparseMatrix } from '@nagumo/numerics';
import { Scope } from '@nagumo/numerics/internal';
import { factoredSolver, type GroupOperator, type GroupSolver } from './group-operator.js';
import { rowBounds, type LinearGroup } from './linear-groups.js';

const MOST_DIAGONALS = 48;
/** Beyond this many iterations the general solver is quicker. */
const MOST_ITERATIONS = 600;
/** The bound on the iteration holds in the 2-norm, so the largest residual may need another round. */
const ROUNDS = 4;

/** Entry (i, i + offset) stands at index i of the offset's diagonal. Undefined if they are many. */
function diagonalsOf(matrix: SparseMatrix, memory: Backend): Map<number, Float64Array> | undefined {
  const { size, rowStarts, columns, values } = matrix;
  const offsets = new Set<number>();
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) offsets.add(columns[e] - row);
  }
  if (offsets.size > MOST_DIAGONALS) return undefined;
  const diagonals = new Map([...offsets].map((offset) => [offset, memory.allocate(size)]));
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      (diagonals.get(columns[e] - row) as Float64Array)[row] = values[e];
    }
  }
  return diagonals;
}

/** The maximum norm, or NaN if an entry is not finite. It runs in every solve, so avoids Math.max. */
function finiteNorm(vector: Float64Array): number {
  let largest = 0;
  let zero = 0;
  for (let i = 0; i < vector.length; i++) {
    const size = Math.abs(vector[i]);
    if (size > largest) largest = size;
    zero += 0 * size;
  }
  return largest + zero;
}

/** The iterations that shrink a residual by `reduction`, for eigenvalues in [least, most]. */
export function chebyshevIterations(least: number, most: number, reduction: number): number {
  return Math.max(1, Math.acosh(reduction) / Math.acosh((most + least) / (most - least)));
}

/**
 * Solves until no residual exceeds tolerance·min(1, max|b|). The iteration assumes real eigenvalues,
 * as diffusion has. Where it stalls, as under strong advection, the general solver takes over.
 */
export function stencilOperator(
  group: LinearGroup,
  memory: Backend,
  tolerance: number,
): GroupOperator | undefined {
  const diagonals = diagonalsOf(group.matrix, memory);
  if (!diagonals) return undefined;
  const { size } = group.matrix;
  const { norm, growth } = rowBounds(group.matrix);
  const margin = Math.max(...[...diagonals.keys()].map(Math.abs));
  const iterates = [0, 1].map(() => memory.allocate(size + 2 * margin));
  const [x, spare] = iterates.map((padded) => padded.subarray(margin, margin + size));
  const [b, residual] = [0, 1].map(() => memory.allocate(size));

  // The kernels' state is the latest iterate, and their one vector is the iterate before it.
  const scope = new Scope(memory, {});
  const latest = (offset: number): Expression =>
    scope.read({ from: 'state', offset: margin + offset });
  const earlier = scope.read({ from: 0, offset: margin });
  const product = add(
    ...[...diagonals].map(([offset, from]) => multiply(scope.read({ from }), latest(offset))),
  );
  const scalarNames = ['#gamma', '#omega', '#stride'];
  const [gamma, omega, stride] = scalarNames.map(symbol);
  const defect = add(subtract(scope.read({ from: b }), latest(0)), multiply(gamma, product));
  const update = add(
    earlier,
    multiply(omega, add(subtract(latest(0), earlier), multiply(stride, defect))),
  );
  const formProduct = scope.compile([size], [{ to: b, formula: product }]);
  const formResidual = scope.compile([size], [{ to: residual, formula: defect }], scalarNames);
  const advance = scope.compile([size], [{ to: 0, offset: margin, formula: update }], scalarNames);
  const scalars = new Float64Array(3);
  const others = [[iterates[1]], [iterates[0]]];

  function residualNorm(): number {
    formResidual(0, iterates[0], others[0], scalars);
    return finiteNorm(residual);
  }

  /** xₖ₊₁ = xₖ₋₁ + ωₖ(xₖ − xₖ₋₁ + rₖ/c), where c is the centre of the spectrum (Golub and Varga 1961). */
  function iterate(count: number, least: number, most: number): void {
    const spread = (most - least) / (most + least);
    scalars[2] = 2 / (most + least);
    spare.fill(0);
    let weight = 2;
    for (let k = 0; k < count; k++) {
      if (k > 0) weight = 1 / (1 - (spread * spread * weight) / 4);
      scalars[1] = k === 0 ? 1 : weight;
      advance(0, iterates[k % 2], others[k % 2], scalars);
    }
    if (count % 2 === 1) x.set(spare);
  }

  function createSolver(): GroupSolver {
    let general: GroupSolver | undefined;
    let stallingShift = Infinity;
    const generalSolver = (): GroupSolver =>
      (general ??= factoredSolver(group, { x, b }, tolerance));

    function solve(shift: number): boolean {
      const scale = finiteNorm(b);
      if (Number.isNaN(scale)) return false;
      const least = 1 - shift * growth;
      const most = 1 + shift * norm;
      const goal = Math.max(tolerance * Math.min(1, scale), 8 * Number.EPSILON * most * scale);
      if (scale === 0) x.fill(0);
      scalars[0] = shift;

      for (let round = 0; least > 0 && shift < stallingShift; round++) {
        const remaining = residualNorm();
        if (remaining <= goal) return true;
        if (round === ROUNDS || (round > 0 && !(remaining < scale))) {
          stallingShift = shift;
          break;
        }
        const count = Math.ceil(chebyshevIterations(least, most, (2 * remaining) / goal));
        if (!(count <= MOST_ITERATIONS)) break;
        iterate(count, least, most);
      }
      x.set(b);
      return generalSolver().solve(shift);
    }

    return {
      solve,
      remember(saved) {
        const kept = saved.keep({ stallingShift, hasGeneral: general !== undefined });
        stallingShift = kept.stallingShift;
        if (kept.hasGeneral) generalSolver().remember(saved);
      },
    };
  }

  return { x, b, multiply: () => formProduct(0, iterates[0]), createSolver };
}
