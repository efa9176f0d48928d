export function dot(a: Float64Array, b: Float64Array, size = a.length): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += a[i] * b[i];
  return sum;
}

export const euclideanNorm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

/** It passes NaN on. */
export function maximumNorm(values: ArrayLike<number>): number {
  let norm = 0;
  for (let i = 0; i < values.length; i++) norm = Math.max(norm, Math.abs(values[i]));
  return norm;
}
