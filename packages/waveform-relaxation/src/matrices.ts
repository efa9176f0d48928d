// Small dense work for set-up and diagnostics.
import type { SparseMatrix } from '@nagumo/numerics';
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';

export type Rows = readonly (readonly number[])[];

const matrixOf = (rows: Rows): Matrix => new Matrix(rows.map((row) => [...row]));

export function eigenvalues(rows: Rows): { real: number; imaginary: number }[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrixOf(rows));
  return realEigenvalues.map((real, i) => ({ real, imaginary: imaginaryEigenvalues[i] }));
}

export function spectralRadius(rows: Rows): number {
  if (!rows.flat().every(Number.isFinite)) return NaN;
  return Math.max(...eigenvalues(rows).map(({ real, imaginary }) => Math.hypot(real, imaginary)));
}

/** The largest singular value; 0 for a matrix without entries. */
export function twoNorm(rows: Rows): number {
  const entries = rows.flat();
  if (entries.every((entry) => entry === 0)) return 0;
  if (!entries.every(Number.isFinite)) return NaN;
  return new SingularValueDecomposition(matrixOf(rows), { autoTranspose: true }).norm2;
}

/** A matrix of zeros that stores every entry. */
export function fullMatrix(size: number): SparseMatrix {
  return {
    size,
    rowStarts: Int32Array.from({ length: size + 1 }, (_, row) => row * size),
    columns: Int32Array.from({ length: size * size }, (_, entry) => entry % size),
    values: new Float64Array(size * size),
  };
}

/** Writes a sparse matrix out, row by row. */
export function spreadOut(matrix: SparseMatrix, entries: Float64Array): void {
  const { size, rowStarts, columns, values } = matrix;
  entries.fill(0);
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      entries[row * size + columns[e]] = values[e];
    }
  }
}
