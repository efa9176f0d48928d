export { multiplySparse, type SparseMatrix } from './sparse-matrix.js';
