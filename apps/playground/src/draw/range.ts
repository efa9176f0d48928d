import { rounded } from '@nagumo/core';

export type Range = readonly [low: number, high: number];

const known = new WeakMap<ArrayLike<number>, Range>();

function extremes(values: ArrayLike<number>): Range {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/** The least range that holds another and the finite ones of some values. */
export function widened(range: Range | undefined, values: ArrayLike<number>): Range {
  const [least, most] = known.get(values) ?? extremes(values);
  known.set(values, [least, most]);
  return range ? [Math.min(range[0], least), Math.max(range[1], most)] : [least, most];
}

/** Of the finite values. It is never so narrow that rounding errors would fill it. */
export function rangeOf(arrays: readonly ArrayLike<number>[]): Range {
  const [least, most] = arrays.reduce<Range>(widened, [Infinity, -Infinity]);
  if (least > most) return [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (size < 1e-100) return [0, 1];
  return most - least > 1e-4 * size ? [least, most] : [least - 1e-4 * size, most + 1e-4 * size];
}

export function padded([lower, upper]: Range): Range {
  const margin = 0.06 * (upper - lower);
  return [lower - margin, upper + margin];
}

/** Widens at once, and narrows within a twentieth of the time span, so that colours do not flicker. */
export function following([lower, upper]: Range, [least, most]: Range, shareOfSpan: number): Range {
  const pull = 1 - Math.exp(-20 * shareOfSpan);
  return [
    Math.min(least, lower + pull * (least - lower)),
    Math.max(most, upper + pull * (most - upper)),
  ];
}

/** The range of the finite values, wider by a share at each end. A constant lies in the middle. */
export function rangeAround(lists: readonly ArrayLike<number>[], padding: number): Range {
  const [low, high] = extremes(lists.flatMap(extremes));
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
