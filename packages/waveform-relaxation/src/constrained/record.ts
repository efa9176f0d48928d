// Everything known at one time is kept in one record: a short array, in the backend's memory.
import type { Expression } from '@nagumo/core';
import { symbol } from '@nagumo/equations';

export const TIME = 0;
/** The length of the step that ends here. */
export const WIDTH = 1;
/** γ in x = base + γx′, which is the BDF formula solved for x. It is 0 at a start. */
export const GAMMA = 2;
/** The weights of this point and the two before it, in an integral over the step that ends here. */
export const WEIGHTS = 3;
export const WEIGHT_COUNT = 3;

/** Points closer together than this share of the present step would magnify their errors. */
const CLOSEST = 1 / 20;

/** Whether a formula for a step of this length may use the point before the record's. */
export const reachesBack = (record: Float64Array, step: number): boolean =>
  record[GAMMA] > 0 && record[WIDTH] >= CLOSEST * step;

/** Where each list begins in a record. */
export interface RecordLayout {
  /** By field. */
  readonly value: number;
  readonly rate: number;
  readonly base: number;
  /** The values and rates of the previous sweep lie this much further on. */
  readonly lag: number;
  /** By integral: it equals `known` + the first of the weights times `integrand`. */
  readonly integral: number;
  readonly integrand: number;
  readonly known: number;
  /** The share of `known` that comes from accepted steps, where the whole past must be summed. */
  readonly settled: number;
  readonly length: number;
}

export function recordLayout(fields: number, integrals: number): RecordLayout {
  const value = WEIGHTS + WEIGHT_COUNT;
  const integral = value + 5 * fields;
  return {
    value,
    rate: value + fields,
    lag: 2 * fields,
    base: value + 4 * fields,
    integral,
    integrand: integral + integrals,
    known: integral + 2 * integrals,
    settled: integral + 3 * integrals,
    length: integral + 4 * integrals,
  };
}

const PREFIX = '#record';

export const entryName = (offset: number): string => `${PREFIX}${offset}`;
/** A symbol for one number of a record. */
export const entry = (offset: number): Expression => symbol(entryName(offset));

export function offsetOf(name: string): number | undefined {
  return name.startsWith(PREFIX) ? Number(name.slice(PREFIX.length)) : undefined;
}

/** Makes the record's new values and rates its old ones too. */
export function age(record: Float64Array, { value, lag }: RecordLayout): void {
  record.copyWithin(value + lag, value, value + lag);
}
