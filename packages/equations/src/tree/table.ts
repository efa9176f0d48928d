// Tables as functions of position.
import type { Expression, Table, TableAxis } from '@nagumo/core';

export type DataNode = Extract<Expression, { kind: 'data' }>;
type Sampler = (...position: number[]) => number;

/** A position within this share of a spacing of a sample, or of a midpoint, counts as on it. */
const rounding = 1e-9;

/** The samples on either side of a position, and the weight of the upper one. */
interface Bracket {
  readonly lower: number;
  readonly upper: number;
  readonly share: number;
}

function bracketOf({ positions, period }: TableAxis, position: number): Bracket {
  const last = positions.length - 1;
  const turns = period === undefined ? 0 : Math.floor((position - positions[0]) / period);
  const x = position - turns * (period ?? 0);
  if (x <= positions[0]) return { lower: 0, upper: 0, share: 0 };
  if (x >= positions[last]) {
    const gap = positions[0] + (period ?? Infinity) - positions[last];
    return { lower: last, upper: 0, share: (x - positions[last]) / gap };
  }
  let [lower, upper] = [0, last];
  while (upper - lower > 1) {
    const middle = (lower + upper) >> 1;
    if (positions[middle] <= x) lower = middle;
    else upper = middle;
  }
  return { lower, upper, share: (x - positions[lower]) / (positions[upper] - positions[lower]) };
}

const strideOf = ({ axes }: Table, axis: number): number =>
  axes.slice(0, axis).reduce((stride, { positions }) => stride * positions.length, 1);

function interpolator(table: Table): Sampler {
  const { axes, values, interpolation } = table;
  const strides = axes.map((_, axis) => strideOf(table, axis));

  function valueAt(position: readonly number[], axis: number, offset: number): number {
    if (axis < 0) return values[offset];
    const { lower, upper, share } = bracketOf(axes[axis], position[axis]);
    const sample = (index: number): number =>
      valueAt(position, axis - 1, offset + index * strides[axis]);
    if (interpolation === 'nearest') return sample(share < 0.5 - rounding ? lower : upper);
    if (share < rounding) return sample(lower);
    if (share > 1 - rounding) return sample(upper);
    const below = sample(lower);
    return below + share * (sample(upper) - below);
  }
  return (...position) => valueAt(position, axes.length - 1, 0);
}

/** The divided differences along an axis, placed midway between the samples. */
function differenced(table: Table, axis: number): Table {
  const { positions, period } = table.axes[axis];
  const size = positions.length;
  if (size === 1) return { ...table, values: new Float64Array(table.values.length) };
  const ends = period === undefined ? positions : [...positions, positions[0] + period];
  const midpoints = ends.slice(1).map((upper, j) => (ends[j] + upper) / 2);
  const stride = strideOf(table, axis);
  const values = new Float64Array((table.values.length / size) * midpoints.length);
  for (let index = 0; index < values.length; index++) {
    const j = Math.floor(index / stride) % midpoints.length;
    const line = (index % stride) + Math.floor(index / (stride * midpoints.length)) * stride * size;
    const rise = table.values[line + ((j + 1) % size) * stride] - table.values[line + j * stride];
    values[index] = rise / (ends[j + 1] - ends[j]);
  }
  const axes = table.axes.with(axis, { ...table.axes[axis], positions: midpoints });
  return { ...table, axes, values };
}

const samplers = new WeakMap<Table, Map<string, Sampler>>();

/** What a data node makes of its arguments. */
export function samplerOf({ table, slopes = [] }: DataNode): Sampler {
  if (table.exact) return table.exact;
  const known = samplers.get(table) ?? new Map<string, Sampler>();
  const sampler = known.get(slopes.join()) ?? interpolator(slopes.reduce(differenced, table));
  samplers.set(table, known.set(slopes.join(), sampler));
  return sampler;
}

/** A table as a function of the coordinates that it runs along. */
export function dataNode(table: Table): Expression {
  return { kind: 'data', table, args: table.axes.map(({ name }) => ({ kind: 'symbol', name })) };
}
