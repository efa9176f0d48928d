import { findRoot } from '@nagumo/numerics/internal';

/** A function that does not decrease, with a table of its values at increasing positions. */
export interface Curve {
  readonly positions: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  valueAt(x: number): number;
}

/** The i with sorted[i] ≤ value < sorted[i + 1], or the nearest interval if there is none. */
export function intervalOf(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Where the curve passes a level, which must lie strictly between its limits. */
export function positionOf(curve: Curve, level: number): number {
  const { positions, values } = curve;
  const excess = (x: number): number => curve.valueAt(x) - level;
  const i = intervalOf(values, level);
  let [left, right] = [positions[i], positions[i + 1]];
  if (level < values[i]) while (excess(left) > 0) left -= right - left;
  if (level > values[i + 1]) while (excess(right) < 0) right += right - left;
  return findRoot(excess, left, right);
}
