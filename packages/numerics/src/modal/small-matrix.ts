// Square matrices of a few rows, stored row by row. These run once for every mode whenever the
// step changes, so they allocate nothing.

export function identityInto(result: Float64Array, width: number, diagonal = 1): void {
  result.fill(0);
  for (let i = 0; i < width; i++) result[i * width + i] = diagonal;
}

/** The matrices start at `offset` in all three arrays. */
export function multiplyInto(
  result: Float64Array,
  a: Float64Array,
  b: Float64Array,
  width: number,
  offset = 0,
): void {
  for (let i = 0; i < width; i++) {
    const row = offset + i * width;
    for (let j = 0; j < width; j++) {
      let sum = 0;
      for (let k = 0; k < width; k++) sum += a[row + k] * b[offset + k * width + j];
      result[row + j] = sum;
    }
  }
}
