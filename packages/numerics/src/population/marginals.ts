import { NagumoError, suggestName } from '@nagumo/core';
import type { Bins, Population } from './contract.js';

/** The density of one or two fields, at the centres of equal bins, the first field fastest. */
export interface Marginal {
  readonly fields: readonly string[];
  readonly ranges: readonly (readonly [number, number])[];
  readonly shape: readonly number[];
  readonly density: Float64Array;
}

/** By the number of fields in a marginal. */
const BIN_COUNTS = [0, 128, 80];
/** By Chebyshev's inequality, this many standard deviations from the mean hold all but 0.2%. */
const REACH = 24;
const SEARCH_BINS = 768;
/** The share of the population that a marginal may leave out at each end. */
const TAIL = 2e-4;

export function indicesOf(names: readonly string[], wanted: readonly string[]): number[] {
  if (wanted.length < 1 || wanted.length > 2 || wanted[0] === wanted[1]) {
    throw new NagumoError('input', 'A marginal is of one field, or of two different ones.');
  }
  return wanted.map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new NagumoError('input', `There is no field "${name}".`, {
      remedy: suggestName(name, names),
    });
  });
}

/** Where nearly all of the population lies, along one field. */
function supportOf(
  members: Population,
  field: number,
  mean: number,
  variance: number,
): Bins['range'] {
  const reach = Math.max(REACH * Math.sqrt(Math.max(0, variance)), 1e-9 * (1 + Math.abs(mean)));
  const shares = members.shares([
    { field, count: SEARCH_BINS, range: [mean - reach, mean + reach] },
  ]);
  let [first, last] = [0, SEARCH_BINS - 1];
  for (let tail = shares[first]; tail < TAIL && first < SEARCH_BINS / 2;) tail += shares[++first];
  for (let tail = shares[last]; tail < TAIL && last > SEARCH_BINS / 2;) tail += shares[--last];
  const edge = (bin: number): number => mean + reach * ((2 * bin) / SEARCH_BINS - 1);
  return [edge(first - 1), edge(last + 2)];
}

export function marginalsOf(
  members: Population,
  wanted: readonly (readonly number[])[],
  names: readonly string[],
  mean: ArrayLike<number>,
  variance: ArrayLike<number>,
): Marginal[] {
  const supports: Bins['range'][] = [];
  return wanted.map((fields) => {
    const count = BIN_COUNTS[fields.length];
    const ranges = fields.map(
      (field) => (supports[field] ??= supportOf(members, field, mean[field], variance[field])),
    );
    const volume = ranges.reduce((product, [low, high]) => (product * (high - low)) / count, 1);
    const shares = members.shares(fields.map((field, i) => ({ field, count, range: ranges[i] })));
    return {
      fields: fields.map((field) => names[field]),
      ranges,
      shape: fields.map(() => count),
      density: shares.map((share) => share / volume),
    };
  });
}
