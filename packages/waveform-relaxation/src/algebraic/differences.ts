import type { NonlinearSystem, SparseMatrix } from '@nagumo/numerics';
import { fullMatrix } from '../matrices.js';

export type VectorFunction = (x: Float64Array, result: Float64Array) => void;

/** Balances the truncation error h² against the rounding error ε/h. */
const RELATIVE_STEP = Math.cbrt(Number.EPSILON);

/** The Jacobian of any function of this size by central differences. Each call reuses the matrix. */
export function differencer(size: number): (f: VectorFunction, x: Float64Array) => SparseMatrix {
  const matrix = fullMatrix(size);
  const [point, above, below] = [0, 1, 2].map(() => new Float64Array(size));
  return (f, x) => {
    point.set(x);
    for (let column = 0; column < size; column++) {
      const step = RELATIVE_STEP * Math.max(1, Math.abs(x[column]));
      point[column] = x[column] + step;
      f(point, above);
      point[column] = x[column] - step;
      f(point, below);
      point[column] = x[column];
      for (let row = 0; row < size; row++) {
        matrix.values[row * size + column] = (above[row] - below[row]) / (2 * step);
      }
    }
    return matrix;
  };
}

/** The system's own Jacobian, or else one by differences. */
export function jacobianOf(system: NonlinearSystem): (x: Float64Array) => SparseMatrix {
  if (system.jacobian) return system.jacobian.bind(system);
  const differences = differencer(system.size);
  const residual = system.residual.bind(system);
  return (x) => differences(residual, x);
}
