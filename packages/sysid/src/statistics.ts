export interface Extent {
  readonly least: number;
  readonly most: number;
  readonly mean: number;
  /** The standard deviation. */
  readonly spread: number;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function extentOf(values: Float64Array): Extent {
  const mean = sum(values) / values.length;
  let least = Infinity;
  let most = -Infinity;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
    squares += (value - mean) * (value - mean);
  }
  return { least, most, mean, spread: Math.sqrt(squares / values.length) };
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
