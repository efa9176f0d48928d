// Where a field on a line passes a level.
import type { Point3 } from '@nagumo/core';
import type { Lattice } from './lattice.js';

export const INTERPOLATIONS = ['cubic', 'linear', 'log'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

export interface Crossing {
  readonly position: Point3;
  /** Of the field's slope. */
  readonly sign: number;
}

interface Datum {
  readonly x: number;
  readonly value: number;
}

const BISECTIONS = 50;

function lagrange(data: readonly Datum[], x: number): number {
  let sum = 0;
  for (const datum of data) {
    let term = datum.value;
    for (const other of data) if (other !== datum) term *= (x - other.x) / (datum.x - other.x);
    sum += term;
  }
  return sum;
}

/** Between two of the data, which lie on either side of the level. */
function rootBetween(data: readonly Datum[], left: Datum, right: Datum, level: number): number {
  let [lower, upper] = [left.x, right.x];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (lower + upper) / 2;
    if (lagrange(data, middle) < level === left.value < level) lower = middle;
    else upper = middle;
  }
  return (lower + upper) / 2;
}

/**
 * From left to right. `cubic` loses a degree beside a wall or a mask. `log` is exact on an
 * exponential tail, and falls back to `linear` where a value is not positive.
 */
export function findCrossings(
  lattice: Lattice,
  field: Float64Array,
  level: number,
  interpolation: Interpolation,
): Crossing[] {
  const { count } = lattice;
  const isPeriodic = lattice.periods[0] > 0;
  function datumAt(index: number): Datum {
    const isBeyond = !isPeriodic && (index < 0 || index >= count);
    if (isBeyond) return { x: NaN, value: NaN };
    return { x: lattice.coordinate(0, index), value: field[(index + count) % count] };
  }
  function locate(index: number): number {
    const [left, right] = [datumAt(index), datumAt(index + 1)];
    if (interpolation === 'log' && left.value > 0 && right.value > 0) {
      const share = Math.log(level / left.value) / Math.log(right.value / left.value);
      return left.x + share * (right.x - left.x);
    }
    const outer = interpolation === 'cubic' ? [datumAt(index - 1), datumAt(index + 2)] : [];
    const data = [left, right, ...outer.filter(({ value }) => !Number.isNaN(value))];
    return rootBetween(data, left, right, level);
  }

  const crossings: Crossing[] = [];
  for (let index = 0; index < (isPeriodic ? count : count - 1); index++) {
    const here = field[index];
    const next = field[(index + 1) % count];
    const sign = here < level && next >= level ? 1 : here >= level && next < level ? -1 : 0;
    if (sign !== 0) crossings.push({ position: lattice.wrap([locate(index), 0, 0]), sign });
  }
  return crossings;
}
