export interface Extent {
  readonly least: number;
  readonly most: number;
  readonly mean: number;
  /** The standard deviation. */
  readonly spread: number;
}

export function sum(values: ArrayLike<number>): number {
  // Two totals, so that one addition need not wait for the last.
  let even = values.length % 2 === 1 ? values[values.length - 1] : 0;
  let odd = 0;
  for (let i = 1; i < values.length; i += 2) {
    even += values[i - 1];
    odd += values[i];
  }
  return even + odd;
}

function leastOf(values: Float64Array, sign: 1 | -1): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (sign * values[i] < least) least = sign * values[i];
  return least;
}

export function rangeOf(values: Float64Array): Pick<Extent, 'least' | 'most'> {
  return { least: leastOf(values, 1), most: -leastOf(values, -1) };
}

export function extentOf(values: Float64Array): Extent {
  const mean = sum(values) / values.length;
  return { ...rangeOf(values), mean, spread: Math.sqrt(laggedProduct(values, values, 0, mean)) };
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** The mean of (a_t+lag − centre)(b_t − centre). It takes every `step`-th t, since near pairs add little. */
export function laggedProduct(
  a: Float64Array,
  b: Float64Array,
  lag: number,
  centre = 0,
  step = Math.max(1, lag >> 1),
): number {
  const count = a.length - lag;
  const pairs = Math.ceil(count / step);
  let total = 0;
  for (let t = 0; t < count; t += step) total += (a[t + lag] - centre) * (b[t] - centre);
  return total / pairs;
}
