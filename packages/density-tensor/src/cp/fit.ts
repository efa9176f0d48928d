import { maximumNorm, type Random } from '@nagumo/numerics/internal';
import { cholesky, solveCholesky } from '../dense/cholesky.js';
import { addScaled, at, fromRows, matrixOf, multiplyEntries, product } from '../dense/matrix.js';
import { rowProducts, rowsOf, transpose, type Matrix } from '../dense/matrix.js';
import type { Tensor, Work } from './tensor.js';

export interface Fit {
  readonly tensor: Tensor;
  /** The largest error of an entry, over the largest entry. */
  readonly error: number;
}

const SWEEPS_PER_RANK = 25;

/** The entries with one mode's index as the row; the other modes keep their order. */
function unfolding(values: Float64Array, shape: readonly number[], mode: number): Matrix {
  const stride = shape.slice(0, mode).reduce((a, b) => a * b, 1);
  const size = shape[mode];
  return matrixOf(size, values.length / size, (i, rest) => {
    const inner = rest % stride;
    return values[inner + i * stride + (rest - inner) * size];
  });
}

/** Each term's outer product as a row, with the first mode fastest. */
function khatriRao(tensor: Tensor): Matrix {
  return tensor.reduce((a, b) =>
    matrixOf(
      a.rows,
      a.columns * b.columns,
      (r, j) => at(a, r, j % a.columns) * at(b, r, Math.floor(j / a.columns)),
    ),
  );
}

/** The best factors of one mode: (∘ₖ FₖFₖᵀ)·F = (⊙ₖ Fₖ)·Xᵀ over the other modes k. */
function bestFactors(unfolded: Matrix, others: Tensor): Matrix {
  const [gram, ...rest] = others.map((factors) => rowProducts(factors, factors));
  for (const other of rest) multiplyEntries(gram.values, other.values);
  const lower = cholesky(gram);
  const solution = rowProducts(unfolded, khatriRao(others));
  for (const row of rowsOf(solution)) solveCholesky(lower, row);
  return transpose(solution);
}

/**
 * Fits a full tensor of two or more modes, the first fastest, by alternating least squares. Terms
 * are added until the error is below the tolerance or the rank is reached.
 */
export function* fitTensor(
  values: Float64Array,
  shape: readonly number[],
  limits: { readonly tolerance: number; readonly rank: number },
  random: Random,
): Work<Fit> {
  const unfoldings = shape.map((_, mode) => unfolding(values, shape, mode));
  const largest = maximumNorm(values) || 1;
  let tensor: Matrix[] = [];
  let error = Infinity;
  for (let rank = 1; rank <= limits.rank && error > limits.tolerance; rank++) {
    tensor = shape.map((size, mode) => {
      const kept = rank > 1 ? rowsOf(tensor[mode]) : [];
      return fromRows([...kept, Float64Array.from({ length: size }, () => random.normal())]);
    });
    for (let sweep = 0; sweep < SWEEPS_PER_RANK; sweep++) {
      for (let mode = 0; mode < shape.length; mode++) {
        const others = tensor.filter((_, other) => other !== mode);
        tensor[mode] = bestFactors(unfoldings[mode], others);
      }
      yield;
    }
    const misfit = product(transpose(tensor[0]), khatriRao(tensor.slice(1))).values;
    addScaled(misfit, -1, unfoldings[0].values);
    error = maximumNorm(misfit) / largest;
  }
  return { tensor, error };
}
