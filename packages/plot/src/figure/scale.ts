import { ticks as roundTicks } from 'd3-array';

export type Range = readonly [low: number, high: number];

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Scale {
  readonly range: Range;
  /** 0 at the low end and 1 at the high end; not finite for a value that cannot be shown. */
  fractionOf(value: number): number;
  /** About `count` round values in the range. */
  ticks(count: number): Tick[];
}

/** Of no values: it vanishes in a union. */
export const EMPTY_RANGE: Range = [Infinity, -Infinity];

/** Of the finite values. */
export function rangeOf(values: ArrayLike<number>): Range {
  let [low, high] = EMPTY_RANGE;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value < low && value !== -Infinity) low = value;
    if (value > high && value !== Infinity) high = value;
  }
  return [low, high];
}

export function unite(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], EMPTY_RANGE);
}

/** Differences below this share of a value are round-off, and are not blown up into a pattern. */
const ROUND_OFF = 1e-12;
const NEGLIGIBLE = 1e-300;

/** Gives a constant, or no data at all, a range to lie in the middle of. */
function widen([low, high]: Range): Range {
  if (!(low <= high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < NEGLIGIBLE) return [-1, 1];
  if (high - low > ROUND_OFF * size) return [low, high];
  return [low - size / 10, high + size / 10];
}

function superscript(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return (exponent < 0 ? '⁻' : '') + digits.join('');
}

function exponentOf(value: number): number {
  return Number(value.toExponential(13).split('e')[1]);
}

/** Writes multiples of `step` up to `largest` in one style, with the digits that tell them apart. */
export function formatAlike(largest: number, step: number): (value: number) => string {
  const [leading, last] = [exponentOf(largest), exponentOf(step)];
  const plain = leading >= -3 && leading <= 5;
  return (value) => {
    const sign = value < -step / 2 ? '−' : '';
    const size = Math.abs(value);
    if (plain) return sign + size.toFixed(Math.min(20, Math.max(0, -last)));
    if (size < step / 2) return '0';
    const digits = (size / 10 ** leading).toFixed(Math.min(20, Math.max(0, leading - last)));
    return `${sign}${digits}×10${superscript(leading)}`;
  };
}

/** For a number that stands alone. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(4))).replace(/^-/, '−');
}

function linearTicks([low, high]: Range, count: number): Tick[] {
  // Tenths keep the length of the widest range finite, and round values round.
  const unit = Number.isFinite(high - low) ? 1 : 10;
  let values: number[] = [];
  for (let asked = count; values.length < 2 && asked < count + 8; asked++) {
    values = roundTicks(low / unit, high / unit, asked).map((value) => value * unit);
  }
  if (values.length < 2) values = [low, high];
  const step = Number((values[1] - values[0]).toPrecision(1));
  const format = formatAlike(Math.max(...values.map(Math.abs)), step);
  return values.map((value) => ({ value, label: format(value) }));
}

/** `padding` is the share of the range that is added at each end. */
export function linearScale(data: Range, padding = 0): Scale {
  const [least, most] = widen(data);
  const margin = padding * most - padding * least;
  const low = Math.max(least - margin, -Number.MAX_VALUE);
  const high = Math.min(most + margin, Number.MAX_VALUE);
  return {
    range: [low, high],
    fractionOf: (value) => (value / 2 - low / 2) / (high / 2 - low / 2),
    ticks: (count) => linearTicks([low, high], count),
  };
}

/** For positive data. Ticks fall on powers of ten, unless the range holds fewer than two. */
export function logScale([least, most]: Range, padding = 0): Scale {
  const exponents = linearScale([Math.log10(least), Math.log10(most)], padding);
  const [low, high] = exponents.range;
  const range: Range = [10 ** low, 10 ** high];
  return {
    range,
    fractionOf: (value) => exponents.fractionOf(Math.log10(value)),
    ticks(count) {
      const decades = Math.floor(high) - Math.ceil(low);
      if (decades < 1) return linearTicks(range, count);
      const powers = roundTicks(Math.ceil(low), Math.floor(high), Math.min(count, decades));
      return powers.map((power) => ({ value: 10 ** power, label: `10${superscript(power)}` }));
    },
  };
}
