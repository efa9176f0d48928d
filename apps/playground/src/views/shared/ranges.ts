import { rounded } from '@nagumo/core';

export type Range = readonly [low: number, high: number];

/** The range of the finite values, wider by a share at each end. A constant lies in the middle. */
export function rangeAround(lists: readonly ArrayLike<number>[], padding: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isFinite(values[k])) continue;
      [low, high] = [Math.min(low, values[k]), Math.max(high, values[k])];
    }
  }
  if (low > high) return [0, 1];
  const size = Math.max(-low, high);
  const margin = high - low > 1e-12 * size ? padding * (high - low) : size / 10 || 1;
  return [low - margin, high + margin];
}

/** Outwards, to the second digit of its length. */
export function roundedRange([low, high]: Range): Range {
  const step = 10 ** (Math.floor(Math.log10(high - low)) - 1);
  return [rounded(step * Math.floor(low / step), 14), rounded(step * Math.ceil(high / step), 14)];
}
