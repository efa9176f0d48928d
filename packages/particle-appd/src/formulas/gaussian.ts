// A Gaussian's algebra as formulas, which kernels evaluate for many particles at once.
import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract } from '@nagumo/equations';
import type { Operand } from '@nagumo/equations';

export type Vector = readonly Expression[];

export interface Gaussian {
  readonly centre: Vector;
  readonly covariance: readonly Vector[];
}

/** Keeps 0/0 at 0. Its square is still a normal number. */
export const TINY = 1e-150;

export const square = (value: Operand): Expression => multiply(value, value);
export const root = (value: Operand): Expression => apply('sqrt', apply('max', value, 0));
export const largest = (values: Vector): Expression => values.reduce((a, b) => apply('max', a, b));
export const dot = (a: Vector, b: Vector): Expression => add(...a.map((x, i) => multiply(x, b[i])));

export const variancesOf = ({ covariance }: Gaussian): Vector => covariance.map((row, i) => row[i]);

export function moved(point: Vector, distance: number, direction: Vector): Vector {
  return point.map((x, i) => add(x, multiply(distance, direction[i])));
}

/**
 * The columns of M with M·Mᵀ = S, by Cholesky's elimination of the fields in the given order. S may
 * be singular, or indefinite by an error. Where a covariance is too large for its two variances, the
 * smaller variance, in scales, is raised: to cut the covariance would keep a variance of 0 at 0.
 */
export function factorOf(
  covariance: readonly Vector[],
  order: readonly number[],
  scales: Vector,
): Vector[] {
  const left = covariance.map((row) => [...row]);
  return order.map((pivot, stage) => {
    const later = order.slice(stage + 1);
    const needed = later.map((i) => {
      const balanced = multiply(apply('abs', left[i][pivot]), divide(scales[i], scales[pivot]));
      return divide(square(left[i][pivot]), add(apply('max', left[i][i], balanced), TINY));
    });
    const column = order.map(() => constant(0));
    column[pivot] = root(largest([left[pivot][pivot], ...needed]));
    const inverse = divide(1, add(column[pivot], TINY));
    for (const i of later) column[i] = multiply(left[i][pivot], inverse);
    later.forEach((i, place) => {
      for (const j of later.slice(0, place + 1)) {
        left[i][j] = left[j][i] = subtract(left[i][j], multiply(column[i], column[j]));
      }
    });
    return column;
  });
}

/** The pivots of the elimination of S + diag(floor). Their product is its determinant. */
export function pivotsOf(covariance: readonly Vector[], floor: Vector): Vector {
  const left = covariance.map((row) => [...row]);
  return floor.map((least, k) => {
    const pivot = add(apply('max', left[k][k], 0), least);
    const inverse = divide(1, pivot);
    for (let i = k + 1; i < floor.length; i++) {
      const ratio = multiply(left[i][k], inverse);
      for (let j = k + 1; j <= i; j++) {
        left[i][j] = subtract(left[i][j], multiply(ratio, left[j][k]));
      }
    }
    return pivot;
  });
}

/** Probes lie at x ± radius·Mᵢ, each with this weight. The centre has the rest. */
export interface Cubature {
  readonly radius: number;
  readonly weight: number;
}

export interface Probed {
  readonly mean: Vector;
  /** For each column Mᵢ, the central difference along it. */
  readonly slopes: readonly Vector[];
}

export function probe(
  valuesAt: (point: Vector) => Vector,
  centre: Vector,
  columns: readonly Vector[],
  { radius, weight }: Cubature,
): Probed {
  const ahead = columns.map((column) => valuesAt(moved(centre, radius, column)));
  const behind = columns.map((column) => valuesAt(moved(centre, -radius, column)));
  const mean = valuesAt(centre).map((middle, k) => {
    const twice = multiply(2, middle);
    const bends = ahead.map((values, i) => subtract(add(values[k], behind[i][k]), twice));
    return add(middle, multiply(weight, add(...bends)));
  });
  const slopes = ahead.map((values, i) =>
    values.map((value, k) => multiply(0.5 / radius, subtract(value, behind[i][k]))),
  );
  return { mean, slopes };
}
