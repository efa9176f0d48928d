import { isPivot } from './shifted-system.js';

/**
 * Inverts, in place, the width × width matrix stored row by row from `start`, by Gauss-Jordan
 * elimination with row exchanges. `exchanges` is scratch. False if it is singular or not finite.
 */
export function invertBlock(
  a: Float64Array,
  start: number,
  width: number,
  exchanges: Int32Array,
): boolean {
  const end = start + width * width;
  for (let k = 0; k < width; k++) {
    const top = start + k * width;
    let best = k;
    for (let i = k + 1; i < width; i++) {
      if (Math.abs(a[start + i * width + k]) > Math.abs(a[start + best * width + k])) best = i;
    }
    exchanges[k] = best;
    if (best !== k) exchange(a, top, start + best * width, width, 1);

    if (!isPivot(a[top + k])) return false;
    const reciprocal = 1 / a[top + k];
    a[top + k] = 1;
    for (let j = 0; j < width; j++) a[top + j] *= reciprocal;
    for (let row = start; row < end; row += width) {
      const multiplier = a[row + k];
      if (row === top || multiplier === 0) continue;
      a[row + k] = 0;
      for (let j = 0; j < width; j++) a[row + j] -= multiplier * a[top + j];
    }
  }
  // Exchanged rows of a matrix are exchanged columns of its inverse.
  for (let k = width - 1; k >= 0; k--) {
    if (exchanges[k] !== k) exchange(a, start + k, start + exchanges[k], width, width);
  }
  return true;
}

function exchange(
  a: Float64Array,
  first: number,
  second: number,
  count: number,
  stride: number,
): void {
  for (let offset = 0; offset < count * stride; offset += stride) {
    const held = a[first + offset];
    a[first + offset] = a[second + offset];
    a[second + offset] = held;
  }
}
