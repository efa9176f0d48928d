/** x + weight·y. */
export function plus(x: Float64Array, weight: number, y: Float64Array): Float64Array {
  return x.map((value, i) => value + weight * y[i]);
}

export function entrywiseProduct(x: Float64Array, y: Float64Array): Float64Array {
  return x.map((value, i) => value * y[i]);
}

export function entrywiseQuotient(x: Float64Array, y: Float64Array): Float64Array {
  return x.map((value, i) => value / y[i]);
}

/** max |x − y|/scale, over the entries. */
export function distance(x: Float64Array, y: Float64Array, scales: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i] - y[i]) / scales[i]);
  return largest;
}

/** A fixed vector that lies in no subspace which a symmetry could single out. */
export function genericVector(size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => Math.sin((i + 1) ** 2));
}

/** The indices of the entries in [0, count). */
export const indices = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
