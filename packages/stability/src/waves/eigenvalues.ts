import { maximumNorm } from '@nagumo/numerics/internal';
import { EigenvalueDecomposition } from 'ml-matrix';
import type { ComplexMatrix } from './linearisation.js';

export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
}

/** Parts below this share of the matrix's largest entry are rounding errors, and become 0. */
const ROUNDING = 1e-13;

function ofRealMatrix(matrix: number[][]): Eigenvalue[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((re, index) => ({ re, im: imaginaryEigenvalues[index] }));
}

/**
 * The real matrix [[A, −B], [B, A]] has the eigenvalues of A + iB and their conjugates. Adding iσ,
 * with σ beyond the spectral radius, puts the former above the real axis and the latter below.
 */
function ofComplexMatrix({ real, imaginary }: ComplexMatrix, norm: number): Eigenvalue[] {
  const shift = 2 * real.length * norm;
  const lifted = imaginary.map((row, i) => row.with(i, row[i] + shift));
  const upper = real.map((row, i) => [...row, ...lifted[i].map((entry) => -entry)]);
  const lower = real.map((row, i) => [...lifted[i], ...row]);
  return ofRealMatrix([...upper, ...lower])
    .filter(({ im }) => im > 0)
    .map(({ re, im }) => ({ re, im: im - shift }));
}

/** In order of decreasing real part. */
export function eigenvaluesOf(matrix: ComplexMatrix): Eigenvalue[] {
  const [realNorm, imaginaryNorm] = [matrix.real, matrix.imaginary].map((m) =>
    maximumNorm(m.flat()),
  );
  const norm = Math.max(realNorm, imaginaryNorm);
  const values = imaginaryNorm === 0 ? ofRealMatrix(matrix.real) : ofComplexMatrix(matrix, norm);
  const cleaned = (part: number): number => (Math.abs(part) <= ROUNDING * norm ? 0 : part);
  return values
    .map(({ re, im }) => ({ re: cleaned(re), im: cleaned(im) }))
    .sort((a, b) => b.re - a.re || b.im - a.im);
}
