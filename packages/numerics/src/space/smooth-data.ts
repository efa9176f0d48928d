import type { Table } from '@nagumo/core';
import { denseStrides } from './grid.js';

const FEWEST_SAMPLES = 16;
/** The most that the slope may change from one sample to the next, as a share of the steepest. */
const GREATEST_BEND = 0.25;

function isSmoothAlong({ axes, values }: Table, axis: number): boolean {
  const { positions, period } = axes[axis];
  const size = positions.length;
  const stride = denseStrides(axes.map((other) => other.positions.length))[axis];
  let [steepest, sharpest] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    const j = Math.floor(index / stride) % size;
    if (period === undefined && (j === 0 || j === size - 1)) continue;
    const before = values[index] - values[index + (j === 0 ? size - 1 : -1) * stride];
    const after = values[index + (j === size - 1 ? 1 - size : 1) * stride] - values[index];
    steepest = Math.max(steepest, Math.abs(before), Math.abs(after));
    sharpest = Math.max(sharpest, Math.abs(after - before));
  }
  return size >= FEWEST_SAMPLES && sharpest <= GREATEST_BEND * steepest;
}

const verdicts = new WeakMap<Table, boolean>();

/** Whether a table's differences are a fair derivative, so that the chain rule may be used on it. */
export function isSmoothData(table: Table): boolean {
  const verdict =
    verdicts.get(table) ??
    (table.interpolation === 'linear' && table.axes.every((_, axis) => isSmoothAlong(table, axis)));
  verdicts.set(table, verdict);
  return verdict;
}
