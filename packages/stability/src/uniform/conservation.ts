import { maximumNorm } from '@nagumo/numerics/internal';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot } from '../vectors.js';
import type { Kinetics } from './kinetics.js';

/** Singular values below this share of the largest are rounding errors. */
const RANK_TOLERANCE = 1e-13;

/** Gauss-Jordan elimination, which turns any basis into sums such as u + v. */
function reducedEchelonForm(basis: readonly number[][]): number[][] {
  const rows = basis.map((row) => row.map((weight) => weight / maximumNorm(row)));
  let done = 0;
  for (let column = 0; done < rows.length && column < rows[0].length; column++) {
    const sizes = rows.map((row, index) => (index < done ? 0 : Math.abs(row[column])));
    if (maximumNorm(sizes) < 1e-9) continue;
    const [chosen] = rows.splice(sizes.indexOf(maximumNorm(sizes)), 1);
    const pivot = chosen.map((weight) => weight / chosen[column]);
    rows.forEach((row, index) => (rows[index] = row.map((w, j) => w - row[column] * pivot[j])));
    rows.splice(done++, 0, pivot);
  }
  return rows.map((row) => row.map((w) => (Math.abs(w) < 1e-11 ? 0 : Number(w.toPrecision(12)))));
}

/** The weights w for which w·f(u) = 0 at every one of the states, so that w·u is conserved. */
export function conservedSums(kinetics: Kinetics, states: readonly number[][]): number[][] {
  const count = states[0].length;
  const samples = states
    .map((state) => kinetics.rates(state))
    .filter((rates) => rates.every(Number.isFinite));
  if (samples.length <= count) return [];

  const normalised = samples.map((rates) => rates.map((rate) => rate / (maximumNorm(rates) || 1)));
  const sizes = states[0].map((_, field) => maximumNorm(normalised.map((row) => row[field])) || 1);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(
    new Matrix(normalised).divRowVector(sizes),
    { computeLeftSingularVectors: false },
  );
  const nullVectors = [...sizes.keys()]
    .filter((index) => diagonal[index] <= RANK_TOLERANCE * diagonal[0])
    .map((index) => rightSingularVectors.getColumn(index).map((w, field) => w / sizes[field]));
  return reducedEchelonForm(nullVectors);
}

/**
 * g(u) = f(u) − ρ WᵀW (u − centre), for the conserved sums W. As W f = 0, its roots are those of f
 * that have the totals of the centre, and conservation no longer makes the Jacobian singular.
 */
export function withTotalsOf(
  centre: readonly number[],
  kinetics: Kinetics,
  sums: readonly number[][],
): Kinetics {
  if (sums.length === 0) return kinetics;
  const rate = maximumNorm(kinetics.jacobian(centre).flat().filter(Number.isFinite)) || 1;
  const weights = new Matrix(sums);
  const pull = weights.transpose().mmul(weights).mul(rate).to2DArray();
  return {
    rates(state) {
      const offset = state.map((value, field) => value - centre[field]);
      return kinetics.rates(state).map((f, row) => f - dot(pull[row], offset));
    },
    jacobian: (state) =>
      kinetics.jacobian(state).map((row, i) => row.map((slope, j) => slope - pull[i][j])),
  };
}
