import { NagumoError } from '@nagumo/core';
import { copyOf, type Matrix } from './matrix.js';

const PANEL = 4;

/** Entries from … row of one row of L. False if its pivot is not positive. */
function finishRow(l: Float64Array, order: number, row: number, from: number): boolean {
  const start = row * order;
  for (let j = from; j <= row; j++) {
    let rest = l[start + j];
    for (let k = 0; k < j; k++) rest -= l[start + k] * l[j * order + k];
    if (j === row && !(rest > 0)) return false;
    l[start + j] = j === row ? Math.sqrt(rest) : rest / l[j * order + j];
  }
  return true;
}

/** The entries left of the diagonal block in four rows, which share each pass over a row above. */
function eliminatePanel(l: Float64Array, order: number, first: number): void {
  const [r0, r1, r2, r3] = [0, 1, 2, 3].map((i) => (first + i) * order);
  for (let j = 0; j < first; j++) {
    const above = j * order;
    // prettier-ignore
    let s0 = l[r0 + j], s1 = l[r1 + j], s2 = l[r2 + j], s3 = l[r3 + j];
    for (let k = 0; k < j; k++) {
      const entry = l[above + k];
      s0 -= l[r0 + k] * entry;
      s1 -= l[r1 + k] * entry;
      s2 -= l[r2 + k] * entry;
      s3 -= l[r3 + k] * entry;
    }
    const pivot = l[above + j];
    l[r0 + j] = s0 / pivot;
    l[r1 + j] = s1 / pivot;
    l[r2 + j] = s2 / pivot;
    l[r3 + j] = s3 / pivot;
  }
}

function factorInPlace({ rows: order, values }: Matrix): boolean {
  for (let first = 0; first < order; first += PANEL) {
    const isWhole = first + PANEL <= order;
    if (isWhole) eliminatePanel(values, order, first);
    for (let row = first; row < Math.min(order, first + PANEL); row++) {
      if (!finishRow(values, order, row, isWhole ? first : 0)) return false;
    }
  }
  return true;
}

/**
 * L with L·Lᵀ = A + ridge·diag(A), for a positive semi-definite A. The ridge is raised until that
 * succeeds. Only the lower triangles of A and L mean anything.
 */
export function cholesky(a: Matrix, leastRidge = 1e-13): Matrix {
  for (let ridge = leastRidge; ridge < 1; ridge *= 100) {
    const lower = copyOf(a);
    for (let i = 0; i < a.values.length; i += a.rows + 1) {
      lower.values[i] = a.values[i] === 0 ? 1 : a.values[i] * (1 + ridge);
    }
    if (factorInPlace(lower)) return lower;
  }
  throw new NagumoError('computation', 'The least-squares fit of the density broke down.', {
    remedy: 'Give a smaller box, or use another method.',
  });
}

/** x ← L⁻¹x */
export function solveLower({ rows: order, values }: Matrix, x: Float64Array): void {
  for (let i = 0; i < order; i++) {
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= values[i * order + k] * x[k];
    x[i] = rest / values[i * order + i];
  }
}

/** x ← L⁻ᵀx */
export function solveUpper({ rows: order, values }: Matrix, x: Float64Array): void {
  for (let i = order - 1; i >= 0; i--) {
    const solved = (x[i] /= values[i * order + i]);
    for (let k = 0; k < i; k++) x[k] -= values[i * order + k] * solved;
  }
}

/** x ← (L·Lᵀ)⁻¹x */
export function solveCholesky(lower: Matrix, x: Float64Array): void {
  solveLower(lower, x);
  solveUpper(lower, x);
}
