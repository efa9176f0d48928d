export { invertBlock } from './block-inverse.js';
export { DenseLU } from './dense-lu.js';
export { Gmres, type LinearMap } from './gmres.js';
export { shiftedPreconditioner } from './iterative-solver.js';
export { KeptFactors } from './kept-factors.js';
export { shiftedSolver } from './shifted-solver.js';
export type { ShiftedSolver } from './shifted-system.js';
export { multiplySparse, type SparseMatrix } from './sparse-matrix.js';
export { dot, euclideanNorm, maximumNorm } from './vectors.js';
