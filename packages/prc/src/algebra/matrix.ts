// Square matrices are stored row by row.
import { DenseLU, dot, identityInto, multiplyInto } from '@nagumo/numerics/internal';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

export const widthOf = (matrix: Float64Array): number => Math.round(Math.sqrt(matrix.length));

export function identity(size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  identityInto(matrix, size);
  return matrix;
}

export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  multiplyInto(result, a, b, widthOf(a));
  return result;
}

/** In place. */
export function transpose(matrix: Float64Array): Float64Array {
  const size = widthOf(matrix);
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const held = matrix[i * size + j];
      matrix[i * size + j] = matrix[j * size + i];
      matrix[j * size + i] = held;
    }
  }
  return matrix;
}

/** Av. */
export function image(
  matrix: Float64Array,
  vector: Float64Array,
  result: Float64Array = new Float64Array(vector.length),
): Float64Array {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[i * size + j] * vector[j];
    result[i] = sum;
  }
  return result;
}

/** Aᵀv. */
export function transposedImage(
  matrix: Float64Array,
  vector: Float64Array,
  result: Float64Array = new Float64Array(vector.length),
): Float64Array {
  const size = vector.length;
  for (let j = 0; j < size; j++) {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += matrix[i * size + j] * vector[i];
    result[j] = sum;
  }
  return result;
}

/** A ← A + weight·uvᵀ. */
export function addOuter(
  matrix: Float64Array,
  weight: number,
  u: Float64Array,
  v: Float64Array,
): void {
  const size = u.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix[i * size + j] += weight * u[i] * v[j];
  }
}

/** Moves each column along `direction` into the plane through 0 with this normal. */
export function projectColumns(
  matrix: Float64Array,
  direction: Float64Array,
  normal: Float64Array,
): void {
  addOuter(matrix, -1 / dot(normal, direction), direction, transposedImage(matrix, normal));
}

/** The factors of shift·I − A; undefined if that is singular. */
export function factorShifted(shift: number, matrix: Float64Array): DenseLU | undefined {
  const size = widthOf(matrix);
  const lu = new DenseLU(size);
  identityInto(lu.entries, size, shift);
  matrix.forEach((value, entry) => (lu.entries[entry] -= value));
  return lu.factor() ? lu : undefined;
}

export function solved(lu: DenseLU, rightSide: Float64Array): Float64Array {
  const solution = rightSide.slice();
  lu.solve(solution);
  return solution;
}

export interface Eigenpair extends Complex {
  /** For a complex value, a real vector in the plane of its pair. */
  readonly vector: Float64Array;
}

/** In order of decreasing modulus. The matrix must be finite. */
export function eigenpairs(matrix: Float64Array): Eigenpair[] {
  const size = widthOf(matrix);
  const found = new EigenvalueDecomposition(Matrix.from1DArray(size, size, Array.from(matrix)));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = found;
  return realEigenvalues
    .map((re, k) => ({
      re,
      im: imaginaryEigenvalues[k],
      vector: Float64Array.from(eigenvectorMatrix.getColumn(k)),
    }))
    .sort((a, b) => modulus(b) - modulus(a) || b.im - a.im);
}

export function determinant(matrix: Float64Array): number {
  const size = widthOf(matrix);
  const lu = new DenseLU(size);
  lu.entries.set(matrix);
  if (!lu.factor()) return 0;
  let result = lu.determinantSign();
  for (let k = 0; k < size; k++) result /= Math.abs(lu.entries[k * size + k]);
  return result;
}
