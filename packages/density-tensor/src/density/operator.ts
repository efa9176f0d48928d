import { maximumNorm } from '@nagumo/numerics/internal';
import type { KroneckerTerm } from '../cp/part.js';
import { addScaled, diagonal, identity, product, zeros, type Matrix } from '../dense/matrix.js';
import type { SampledProduct } from '../formulas/sample.js';

/** One variable of the tensor: a field, or time. */
export interface Mode {
  readonly name: string;
  /** The matrix that multiplies by a sampled function. */
  readonly multiplier: (values: Float64Array) => Matrix;
  /** The matrices for derivatives of order 0, 1 and, for a field, 2. */
  readonly derivatives: readonly Matrix[];
}

/** The derivative, along the listed variables, of a product times the density. */
export interface DifferentialTerm extends SampledProduct {
  readonly along: readonly string[];
}

export function modeOf(name: string, ...derivatives: Matrix[]): Mode {
  const size = derivatives[0].rows;
  return { name, multiplier: diagonal, derivatives: [identity(size), ...derivatives] };
}

/** Sums terms that differ in one mode only, among those that pass the test. */
function gathered(
  terms: readonly KroneckerTerm[],
  mode: number,
  test: (term: KroneckerTerm) => boolean,
): KroneckerTerm[] {
  const groups: KroneckerTerm[][] = [];
  for (const term of terms) {
    const isAlike = ([other]: KroneckerTerm[]): boolean =>
      other.matrices.every((matrix, k) => k === mode || matrix === term.matrices[k]);
    const group = test(term) && groups.find(isAlike);
    if (group) group.push(term);
    else groups.push([term]);
  }
  return groups.map((group) => {
    if (group.length === 1) return group[0];
    const { rows, columns } = group[0].matrices[mode];
    const sum = zeros(rows, columns);
    for (const { coefficient, matrices } of group)
      addScaled(sum.values, coefficient, matrices[mode].values);
    return { coefficient: 1, matrices: group[0].matrices.map((m, k) => (k === mode ? sum : m)) };
  });
}

/**
 * Each term as c·(D^order·diag(h)) ⊗ …, in as few terms and distinct matrices as can be found,
 * since the work grows with the square of both.
 */
export function kroneckerTerms(
  terms: readonly DifferentialTerm[],
  modes: readonly Mode[],
): KroneckerTerm[] {
  const known = new Map<string, Matrix>();
  let result = terms.map(({ coefficient, factors, along }): KroneckerTerm => {
    const matrices = modes.map(({ name, derivatives, multiplier }) => {
      const order = along.filter((other) => other === name).length;
      const values = factors.get(name);
      if (!values) return derivatives[order];
      const largest = maximumNorm(values);
      const scale = values.find((value) => Math.abs(value) >= largest / 2) || 1;
      const shape = values.map((value) => value / scale);
      const key = `${name} ${order} ${[...shape].map((value) => value.toPrecision(12)).join()}`;
      const matrix = known.get(key) ?? product(derivatives[order], multiplier(shape));
      known.set(key, matrix);
      coefficient *= scale;
      return matrix;
    });
    return { coefficient, matrices };
  });
  modes.forEach((_, mode) => {
    const actsOnModeAlone = ({ matrices }: KroneckerTerm): boolean =>
      matrices.every((matrix, k) => k === mode || matrix === modes[k].derivatives[0]);
    result = gathered(result, mode, actsOnModeAlone);
  });
  modes.forEach((_, mode) => (result = gathered(result, mode, () => true)));
  return result;
}

/** Changes each distinct matrix once, so that terms go on sharing it. */
export function mapMatrices(
  terms: readonly KroneckerTerm[],
  change: (matrix: Matrix, mode: number) => Matrix,
): KroneckerTerm[] {
  const changed = terms[0].matrices.map(() => new Map<Matrix, Matrix>());
  return terms.map(({ coefficient, matrices }) => ({
    coefficient,
    matrices: matrices.map((matrix, mode) => {
      const result = changed[mode].get(matrix) ?? change(matrix, mode);
      changed[mode].set(matrix, result);
      return result;
    }),
  }));
}
