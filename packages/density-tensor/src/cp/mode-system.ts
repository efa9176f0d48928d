// The normal equations of one mode: Σ C·X·Mᵀ = B, for the rank × n matrix X of its factors.
import { dot } from '@nagumo/numerics/internal';
import { EigenvalueDecomposition } from 'ml-matrix';
import { cholesky, solveCholesky, solveLower, solveUpper } from '../dense/cholesky.js';
import { addRowProducts, addScaled, at, copyOf, fromRows, product } from '../dense/matrix.js';
import { rowOf, rowProducts, rowsOf, trace, transpose, zeros } from '../dense/matrix.js';
import type { Matrix } from '../dense/matrix.js';

/** One Kronecker product C ⊗ M of the normal matrix. */
export interface Coupling {
  /** C, rank × rank, from the other modes. */
  readonly terms: Matrix;
  /** M = GₐᵀG_b, n × n. */
  readonly nodes: Matrix;
  /** Σᵣ xᵣᵀM xᵣ for the present factors. */
  readonly energy: number;
}

export interface ModeSystem {
  readonly couplings: readonly Coupling[];
  readonly rightSide: Matrix;
}

/** Improves the factors of one mode. It never raises the objective. */
export type ModeSolver = (system: ModeSystem, factors: Matrix) => Matrix;

function normalProduct(couplings: readonly Coupling[], x: Matrix): Matrix {
  const result = zeros(x.rows, x.columns);
  for (const { terms, nodes } of couplings) addRowProducts(result, terms, rowProducts(nodes, x));
  return result;
}

function residualOf({ couplings, rightSide }: ModeSystem, x: Matrix): Matrix {
  const residual = copyOf(rightSide);
  addScaled(residual.values, -1, normalProduct(couplings, x).values);
  return residual;
}

/** The blocks on and below the diagonal, each row of blocks by one matrix product. */
function normalMatrix(couplings: readonly Coupling[], rank: number, size: number): Matrix {
  const normal = zeros(rank * size, rank * size);
  const byNodes = transpose(fromRows(couplings.map(({ nodes }) => nodes.values)));
  for (let i = 0; i < rank; i++) {
    const byTerms = fromRows(couplings.map(({ terms }) => rowOf(terms, i).subarray(0, i + 1)));
    const blocks = rowProducts(transpose(byTerms), byNodes).values;
    for (let j = 0, entry = 0; j <= i; j++) {
      for (let p = 0; p < size; p++) {
        const start = (i * size + p) * normal.columns + j * size;
        for (let q = 0; q < size; q++) normal.values[start + q] = blocks[entry++];
      }
    }
  }
  return normal;
}

/** By Cholesky, in (rank·n)³/6 products. It solves for the change, so the ridge leaves no bias. */
export const solveDirectly: ModeSolver = (system, factors) => {
  const change = residualOf(system, factors);
  const normal = normalMatrix(system.couplings, factors.rows, factors.columns);
  solveCholesky(cholesky(normal), change.values);
  addScaled(change.values, 1, factors.values);
  return change;
};

/**
 * Combinations of the terms, as rows, that diagonalise two contractions of the normal matrix: over
 * all nodes, where the stiff part dominates, and over the present factors, which are smooth.
 */
function decoupledTerms(couplings: readonly Coupling[], rank: number): Matrix {
  const [stiff, smooth] = [zeros(rank, rank), zeros(rank, rank)];
  for (const { terms, nodes, energy } of couplings) {
    addScaled(stiff.values, trace(nodes), terms.values);
    addScaled(smooth.values, energy, terms.values);
  }
  const lower = cholesky(stiff, 1e-11);
  for (const row of rowsOf(smooth)) solveLower(lower, row);
  const reduced = transpose(smooth);
  for (const row of rowsOf(reduced)) solveLower(lower, row);
  const rows = rowsOf(reduced).map((row) => [...row]);
  const { eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  const basis = transpose(fromRows(eigenvectorMatrix.to2DArray()));
  for (const row of rowsOf(basis)) solveUpper(lower, row);
  return basis;
}

/** Block Jacobi among the decoupled terms. It is exact for a sum of two Kronecker products. */
function preconditioner(couplings: readonly Coupling[], like: Matrix): (r: Matrix) => Matrix {
  const basis = decoupledTerms(couplings, like.rows);
  const back = transpose(basis);
  const blocks = rowsOf(basis).map(() => zeros(like.columns, like.columns));
  for (const { terms, nodes } of couplings) {
    const images = rowProducts(basis, terms);
    blocks.forEach((block, i) => {
      let weight = 0;
      for (let j = 0; j < like.rows; j++) weight += at(images, i, j) * at(basis, i, j);
      addScaled(block.values, weight, nodes.values);
    });
  }
  for (const block of blocks) {
    // The ridge's share of the trace, which is 1 in all. It alone is left where terms are dependent.
    const ridge = Math.max(0, 1 - trace(block)) / block.rows;
    for (let i = 0; i < block.values.length; i += block.rows + 1) block.values[i] += ridge;
  }
  const factored = blocks.map((block) => cholesky(block, 1e-11));
  return (residual) => {
    const decoupled = product(basis, residual);
    factored.forEach((lower, i) => solveCholesky(lower, rowOf(decoupled, i)));
    return product(back, decoupled);
  };
}

const MOST_ITERATIONS = 8;
/** The other modes are about to change, so a step that gains less than this share ends the solve. */
const LEAST_GAIN = 0.05;

/** By a few steps of preconditioned conjugate gradients, each in O(rank·n·(rank + n)). */
export const solveIteratively: ModeSolver = (system, factors) => {
  const precondition = preconditioner(system.couplings, factors);
  const x = copyOf(factors);
  const residual = residualOf(system, x);
  let direction = zeros(x.rows, x.columns);
  let [previous, gained] = [Infinity, 0];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const next = precondition(residual);
    const square = dot(residual.values, next.values);
    addScaled(next.values, square / previous, direction.values);
    [direction, previous] = [next, square];
    const image = normalProduct(system.couplings, direction);
    const length = square / dot(direction.values, image.values);
    if (!(length > 0 && length < Infinity)) break;
    addScaled(x.values, length, direction.values);
    addScaled(residual.values, -length, image.values);
    gained += length * square;
    if (length * square < LEAST_GAIN * gained) break;
  }
  return x;
};
