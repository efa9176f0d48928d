import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** Nothing where the point cannot be evaluated, which counts as an infinite cost. */
export type Residual = (x: readonly number[]) => Float64Array | undefined;

export interface Minimum {
  readonly x: readonly number[];
  readonly cost: number;
  readonly evaluations: number;
  readonly converged: boolean;
  /** The columns of J at the minimum, if the search found them on its way. */
  readonly jacobian?: readonly Float64Array[];
}

/** Both searches stop when a step and the change of the cost are below this, relatively. */
export const TOLERANCE = 1e-4;

/** Over the length of a, with b read from `first` on. */
export function dot(a: Float64Array, b: Float64Array, first = 0): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[first + i];
  return total;
}

export function costOf(residuals: Float64Array | undefined): number {
  const cost = residuals ? dot(residuals, residuals) : NaN;
  return Number.isNaN(cost) ? Infinity : cost;
}

/** The paper's test, with the cost counted in units of its first value, so that any scale will do. */
export function hasSettled(
  [x, otherX]: readonly (readonly number[])[],
  [cost, otherCost]: readonly number[],
  firstCost: number,
): boolean {
  const step = Math.hypot(...x.map((value, k) => value - otherX[k]));
  return (
    step < TOLERANCE * (1 + Math.hypot(...x)) &&
    Math.abs(cost - otherCost) <= TOLERANCE * (firstCost + cost)
  );
}

export function gramOf(columns: readonly Float64Array[]): number[][] {
  return columns.map((a) => columns.map((b) => dot(a, b)));
}

/** The columns of J by forward differences, or backward ones where those fail. */
export function differenceJacobian(
  residual: Residual,
  x: readonly number[],
  atX: Float64Array,
  stepOf: (value: number) => number,
): Float64Array[] {
  return x.map((value, k) => {
    for (const step of [stepOf(value), -stepOf(value)]) {
      const moved = residual(x.with(k, value + step));
      if (moved && costOf(moved) < Infinity) return moved.map((r, i) => (r - atX[i]) / step);
    }
    return new Float64Array(atX.length);
  });
}

export interface Directions {
  /** Changes of the unknowns whose effects, J·direction, are orthonormal. */
  readonly effective: Float64Array[];
  /** For each unknown: whether it takes part in a change that has no effect. */
  readonly isLoose: boolean[];
}

/** Relative to the largest, once the columns have unit length. */
const LEAST_SINGULAR_VALUE = 1e-9;

export function directionsOf(columns: readonly Float64Array[]): Directions {
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const rows = Math.max(columns[0].length, columns.length);
  const scaled = new Matrix(rows, columns.length);
  columns.forEach((column, k) => {
    for (let i = 0; i < column.length; i++) scaled.set(i, k, column[i] / lengths[k]);
  });
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(scaled, {
    computeLeftSingularVectors: false,
  });
  const effective: Float64Array[] = [];
  const isLoose = columns.map(() => false);
  diagonal.forEach((size, m) => {
    const vector = rightSingularVectors.getColumn(m);
    if (size > LEAST_SINGULAR_VALUE * diagonal[0]) {
      effective.push(Float64Array.from(vector, (part, k) => part / (size * lengths[k])));
    } else vector.forEach((part, k) => (isLoose[k] ||= Math.abs(part) > 1e-4));
  });
  return { effective, isLoose };
}

/** Σ weights_m·vectors_m. */
export function combine(
  vectors: readonly Float64Array[],
  weights: ArrayLike<number>,
  length = vectors[0].length,
): Float64Array {
  const total = new Float64Array(length);
  vectors.forEach((vector, m) => {
    for (let i = 0; i < length; i++) total[i] += weights[m] * vector[i];
  });
  return total;
}

/** The rows of (JᵀJ)⁻¹Jᵀ, leaving out the changes that have no effect. */
export function pseudoInverse(columns: readonly Float64Array[]): Float64Array[] {
  const { effective } = directionsOf(columns);
  const effects = effective.map((direction) => combine(columns, direction));
  return columns.map((column, k) => {
    const parts = effective.map((direction) => direction[k]);
    return combine(effects, parts, column.length);
  });
}
