import { NagumoError, type Field } from '@nagumo/core';
import { addScaled, rowOf, rowProducts, zeros } from '../dense/matrix.js';
import type { Matrix } from '../dense/matrix.js';
import { chebyshevAxis, lobattoAxis, type Axis, type Range } from '../grid/axis.js';
import type { Extent } from './pilot.js';
import type { Settings } from './settings.js';

/** One field's side of the box. */
export interface Side extends Omit<Extent, 'range'> {
  readonly name: string;
  readonly axis: Axis;
  readonly bounds?: Range;
  readonly boundary?: Field['boundary'];
  /** Whether the low and the high end are the field's own bounds. */
  readonly onBounds: readonly [boolean, boolean];
}

/** Nodes for each of the narrowest standard deviations in the side's length. */
const NODES_PER_DEVIATION = 1.9;
const LEAST_NODES = 24;
export const MOST_FIRST_NODES = 72;

export function withGrid(
  side: Omit<Side, 'axis' | 'onBounds'>,
  range: Range,
  count: number,
  { form }: Settings,
): Side {
  const axis = (form === 'weak' ? lobattoAxis : chebyshevAxis)(range, count);
  return {
    ...side,
    axis,
    onBounds: [range[0] === side.bounds?.[0], range[1] === side.bounds?.[1]],
  };
}

/** The nodes that a side starts with, for its length in standard deviations. */
function firstNodeCount(deviations: number): number {
  const wanted = Math.ceil(NODES_PER_DEVIATION * deviations);
  return Math.min(Math.max(wanted, LEAST_NODES), MOST_FIRST_NODES);
}

export function sideOf(
  { name, bounds, boundary }: Field,
  extent: Extent,
  given: Range | undefined,
  settings: Settings,
): Side {
  // The box reaches a wall with data even if no sample path does.
  const range: Range = given ?? [
    bounds && boundary?.min ? bounds[0] : extent.range[0],
    bounds && boundary?.max ? bounds[1] : extent.range[1],
  ];
  if (!(extent.narrowest > 0 && range[0] < range[1])) {
    throw new NagumoError('input', `${name} has no spread, so it has no density.`, {
      remedy: 'Give it noise or a random start, or use another method.',
    });
  }
  const count = settings.boxNodes ?? firstNodeCount((range[1] - range[0]) / extent.narrowest);
  return withGrid({ ...extent, name, bounds, boundary }, range, count, settings);
}

/** Factors on a finer or wider axis, by the projection ∫ f·ℓⱼ / wⱼ, which keeps their moments. */
export function transferred(factors: Matrix, from: Axis, to: Axis): Matrix {
  if (from === to) return factors;
  const rule = lobattoAxis(from.range, from.nodes.length + to.nodes.length);
  const projection = zeros(to.nodes.length, from.nodes.length);
  rule.nodes.forEach((x, k) => {
    const old = from.cardinals(x);
    to.cardinals(x).forEach((cardinal, j) => {
      addScaled(rowOf(projection, j), (rule.weights[k] * cardinal) / to.weights[j], old);
    });
  });
  return rowProducts(factors, projection);
}
