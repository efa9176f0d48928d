/** max |error|/(1 + |state|), as a multiple of the tolerance; NaN if anything is not finite. */
export function scaledError(error: Float64Array, state: Float64Array, tolerance: number): number {
  let largest = 0;
  let zero = 0;
  for (let i = 0; i < error.length; i++) {
    const size = Math.abs(error[i]);
    const scale = 1 + Math.abs(state[i]);
    if (size > largest * scale) largest = size / scale;
    zero += 0 * (size + scale);
  }
  return largest / tolerance + zero;
}
