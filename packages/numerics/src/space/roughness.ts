// How much of a field lies in the shortest waves that its grid can hold.
import type { Grid } from '@nagumo/core';
import { denseStrides } from './grid.js';

const ORDER = 6;
/** Along each axis, about so many lines are looked at, beside those through the extremes. */
const LINES = 12;

/**
 * The weights of the sixth divided difference on seven nodes, scaled so that their sizes sum to 1.
 * On even nodes they multiply a wave by sin⁶(kh/2), which is 1 for the shortest.
 */
function weightsOn(run: Float64Array): Float64Array {
  const width = run[ORDER] - run[0];
  const weights = run.map(
    (x) => 1 / run.reduce((p, y) => (y === x ? p : (p * (x - y)) / width), 1),
  );
  const total = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  return weights.map((weight) => weight / total);
}

/** For each run of seven nodes. Even nodes share one set. */
function differenceWeights(nodes: Float64Array): Float64Array[] {
  const runs = Math.max(0, nodes.length - ORDER);
  if (runs === 0) return [];
  const spacing = nodes[1] - nodes[0];
  const isEven = nodes.every((x, i) => Math.abs(x - nodes[0] - i * spacing) < 1e-6 * spacing);
  const at = (first: number): Float64Array => weightsOn(nodes.subarray(first, first + ORDER + 1));
  return isEven
    ? new Array<Float64Array>(runs).fill(at(0))
    : Array.from({ length: runs }, (_, first) => at(first));
}

function extremesOf(values: Float64Array): [lowest: number, highest: number] {
  let lowest = 0;
  while (lowest < values.length - 1 && Number.isNaN(values[lowest])) lowest++;
  let highest = lowest;
  let least = values[lowest];
  let greatest = least;
  for (let node = lowest; node < values.length; node++) {
    const value = values[node];
    if (value < least) least = values[(lowest = node)];
    else if (value > greatest) greatest = values[(highest = node)];
  }
  return [lowest, highest];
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
    const runs = stencils[axis];
    let largest = 0;
    for (let first = 0; first < runs.length; first++) {
      const weights = runs[first];
      let difference = 0;
      for (let k = 0, node = start + (1 + first) * stride; k <= ORDER; k++, node += stride) {
        difference += weights[k] * values[node];
      }
      if (Math.abs(difference) > largest) largest = Math.abs(difference);
    }
    return largest;
  }

  return (values) => {
    const [lowest, highest] = extremesOf(values);
    const spread = Array.from({ length: axes.length > 1 ? LINES : 0 }, (_, i) =>
      Math.floor(((((i + 1) * (Math.sqrt(5) - 1)) / 2) % 1) * values.length),
    );
    const sizes = axes.map((_, axis) =>
      Math.max(...[lowest, highest, ...spread].map((node) => alongLine(values, axis, node))),
    );
    const size = Math.max(...sizes);
    return { size, axis: sizes.indexOf(size), least: values[lowest], greatest: values[highest] };
  };
}
