import { applied, matrixOf, multiplyEntries, rowProducts, sumOf } from '../dense/matrix.js';
import { at, type Matrix } from '../dense/matrix.js';

/**
 * A tensor in canonical polyadic (CP) form, Σᵣ f₁ʳ ⊗ … ⊗ f_Pʳ: for each mode a matrix, whose row r
 * is that mode's factor of term r.
 */
export type Tensor = readonly Matrix[];

/** Work that pauses often, so that a run can be cancelled. */
export type Work<Result> = Generator<void, Result, void>;

/** Does all of the work at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const piece = work.next();
    if (piece.done) return piece.value;
  }
}

export const rankOf = (tensor: Tensor): number => tensor[0].rows;

export function innerProduct(a: Tensor, b: Tensor): number {
  const [first, ...others] = a.map((factors, mode) => rowProducts(factors, b[mode]).values);
  for (const other of others) multiplyEntries(first, other);
  return sumOf(first);
}

/** For each term, the product of its factors' inner products with those vectors that are given. */
export function termWeights(
  tensor: Tensor,
  vectors: readonly (Float64Array | undefined)[],
): Float64Array {
  const weights = new Float64Array(rankOf(tensor)).fill(1);
  vectors.forEach((vector, mode) => {
    if (vector) multiplyEntries(weights, applied(tensor[mode], vector));
  });
  return weights;
}

/** The inner product with v₁ ⊗ … ⊗ v_P: a value, an integral or a moment, by the vectors. */
export const contract = (tensor: Tensor, vectors: readonly Float64Array[]): number =>
  sumOf(termWeights(tensor, vectors));

export const scaleTerms = (factors: Matrix, scales: Float64Array): Matrix =>
  matrixOf(factors.rows, factors.columns, (r, j) => scales[r] * at(factors, r, j));

/** Contracts the last mode with a vector, as in interpolating at one time. */
export function sliceLast(tensor: Tensor, vector: Float64Array): Tensor {
  const [first, ...others] = tensor.slice(0, -1);
  return [scaleTerms(first, applied(tensor[tensor.length - 1], vector)), ...others];
}

/** a ⊗ b: the modes of both, and a term for each pair of terms. */
export function outerProduct(a: Tensor, b: Tensor): Tensor {
  const rank = rankOf(a) * rankOf(b);
  return [
    ...a.map((f) => matrixOf(rank, f.columns, (r, j) => at(f, r % f.rows, j))),
    ...b.map((f) => matrixOf(rank, f.columns, (r, j) => at(f, Math.floor(r / rankOf(a)), j))),
  ];
}
