// How much of a field lies in the shortest waves that its grid can hold.
import type { Grid } from '@nagumo/core';
import { denseStrides } from './grid.js';

const ORDER = 6;
/** Along each axis, about so many lines are looked at, beside those through the extremes. */
const LINES = 24;

/**
 * For each run of seven nodes, the weights of the sixth divided difference, scaled so that their
 * sizes sum to 1. On even nodes they multiply a wave by sin⁶(kh/2), which is 1 for the shortest.
 */
function differenceWeights(nodes: Float64Array): Float64Array[] {
  return Array.from({ length: Math.max(0, nodes.length - ORDER) }, (_, first) => {
    const run = nodes.subarray(first, first + ORDER + 1);
    const width = run[ORDER] - run[0];
    const weights = run.map(
      (x) => 1 / run.reduce((p, y) => (y === x ? p : (p * (x - y)) / width), 1),
    );
    const total = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    return weights.map((weight) => weight / total);
  });
}

export interface Roughness {
  /** The largest scaled difference, and the axis along which it was found. */
  readonly size: number;
  readonly axis: number;
  readonly least: number;
  readonly greatest: number;
}

/** The nodes at walls are left out, since a wall's value may differ from the field beside it. */
export function roughnessMeter({ axes }: Grid): (values: Float64Array) => Roughness {
  const strides = denseStrides(axes.map(({ nodes }) => nodes.length));
  const stencils = axes.map(({ nodes }) => differenceWeights(nodes.subarray(1, -1)));

  function alongLine(values: Float64Array, axis: number, through: number): number {
    const stride = strides[axis];
    const start = through - (Math.floor(through / stride) % axes[axis].nodes.length) * stride;
    let largest = 0;
    stencils[axis].forEach((weights, first) => {
      let difference = 0;
      for (let k = 0; k <= ORDER; k++)
        difference += weights[k] * values[start + (1 + first + k) * stride];
      if (Math.abs(difference) > largest) largest = Math.abs(difference);
    });
    return largest;
  }

  return (values) => {
    let [least, greatest, lowest, highest] = [Infinity, -Infinity, 0, 0];
    for (let node = 0; node < values.length; node++) {
      if (values[node] < least) least = values[(lowest = node)];
      if (values[node] > greatest) greatest = values[(highest = node)];
    }
    const spread = Array.from({ length: axes.length > 1 ? LINES : 0 }, (_, i) =>
      Math.floor(((((i + 1) * (Math.sqrt(5) - 1)) / 2) % 1) * values.length),
    );
    const sizes = axes.map((_, axis) =>
      Math.max(...[lowest, highest, ...spread].map((node) => alongLine(values, axis, node))),
    );
    const size = Math.max(...sizes);
    return { size, axis: sizes.indexOf(size), least, greatest };
  };
}
