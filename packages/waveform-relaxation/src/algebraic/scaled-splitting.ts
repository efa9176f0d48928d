import type { SparseMatrix, Splitting } from '@nagumo/numerics';
import { DenseLU, multiplySparse } from '@nagumo/numerics/internal';
import { spreadOut } from '../matrices.js';
import type { VectorFunction } from './differences.js';

/**
 * F(x, y) = f(x) + S(x)(y − x) and G(x, y, z) = F(x, y) + b S(x)(z − y), for a stand-in S = aP.
 * With s inner steps an outer step is x ← x − (1 − (1 − 1/b)ˢ) S⁻¹f, so the inner ones contract
 * only for b > ½. f is evaluated and S factored once for each outer step.
 */
export function scaledSplitting(
  size: number,
  residual: VectorFunction,
  standIn: (x: Float64Array) => SparseMatrix,
  innerScale: number,
): Splitting {
  const lu = new DenseLU(size);
  const [f, move] = [0, 1].map(() => new Float64Array(size));
  let matrix: SparseMatrix;
  let isRegular = false;

  function inner(x: Float64Array, y: Float64Array, z: Float64Array, result: Float64Array): void {
    for (let i = 0; i < size; i++) move[i] = y[i] - x[i] + innerScale * (z[i] - y[i]);
    multiplySparse(matrix, move, result);
    for (let i = 0; i < size; i++) result[i] += f[i];
  }
  function solve(r: Float64Array, scale: number): boolean {
    if (!isRegular) return false;
    lu.solve(r);
    for (let i = 0; i < size; i++) r[i] /= scale;
    return true;
  }
  return {
    moveTo(x) {
      residual(x, f);
      matrix = standIn(x);
      spreadOut(matrix, lu.entries);
      isRegular = lu.factor();
    },
    outer: (x, y, result) => inner(x, y, y, result),
    solveOuter: (_x, _y, r) => solve(r, 1),
    inner,
    solveInner: (_x, _y, _z, r) => solve(r, innerScale),
  };
}
