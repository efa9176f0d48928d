import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Shift } from '../linear-solvers/capability.js';

/**
 * The partial fractions (I − zC)⁻¹ = T (I − zΓ)⁻¹ T⁻¹, where Γ holds the eigenvalues γ of C. A
 * conjugate pair is listed once, and has two columns of T: its real and its imaginary part.
 */
export interface Decoupling {
  readonly shifts: readonly Shift[];
  /** T. */
  readonly toStages: readonly (readonly number[])[];
  /** T⁻¹. */
  readonly fromStages: readonly (readonly number[])[];
}

export function decouple(coupling: readonly (readonly number[])[]): Decoupling {
  const { eigenvectorMatrix, diagonalMatrix } = new EigenvalueDecomposition(
    new Matrix(coupling.map((row) => [...row])),
  );
  // A block [[a, −b], [b, a]] of Γ multiplies a pair of components as a + ib does.
  const blocks = diagonalMatrix.to2DArray();
  const shifts: Shift[] = [];
  for (let k = 0; k < blocks.length; k++) {
    const imaginary = blocks[k + 1]?.[k] ?? 0;
    shifts.push({ real: blocks[k][k], imaginary });
    if (imaginary !== 0) k++;
  }
  return {
    shifts,
    toStages: eigenvectorMatrix.to2DArray(),
    fromStages: inverse(eigenvectorMatrix).to2DArray(),
  };
}
