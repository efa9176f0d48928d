import { denseStrides } from './grid.js';

/** The value at a point of an axis, as a weighted sum over some of its nodes. */
export type Interpolant = readonly { readonly node: number; readonly weight: number }[];

type Point = readonly number[];

/** The first axis along which two points differ, or the number of axes if there is none. */
function firstDifference(a: Point, b: Point): number {
  const axis = a.findIndex((x, i) => x !== b[i]);
  return axis < 0 ? a.length : axis;
}

function lexicographically(a: Point, b: Point): number {
  const axis = firstDifference(a, b);
  return axis < a.length ? a[axis] - b[axis] : 0;
}

/**
 * Values at points, by the tensor product of one interpolant for each axis. A spectral interpolant
 * visits every node, so points that agree in their first coordinates share the sums along those axes.
 */
export function interpolatorAt(
  points: readonly Point[],
  shape: readonly number[],
  interpolant: (axis: number, position: number) => Interpolant,
): (values: Float64Array) => Float64Array {
  const strides = denseStrides(shape);
  const interpolants = shape.map((_, axis) => {
    const positions = new Set(points.map((point) => point[axis]));
    return new Map([...positions].map((x) => [x, interpolant(axis, x)]));
  });
  const order = [...points.keys()].sort((a, b) => lexicographically(points[a], points[b]));

  return (values) => {
    // For each axis, the sums over it and all before it, by the offset at which they start.
    const known = shape.map(() => new Map<number, number>());
    function sumUpTo(axis: number, offset: number, point: Point): number {
      if (axis < 0) return values[offset];
      let sum = known[axis].get(offset);
      if (sum !== undefined) return sum;
      sum = 0;
      for (const { node, weight } of interpolants[axis].get(point[axis]) ?? []) {
        sum += weight * sumUpTo(axis - 1, offset + node * strides[axis], point);
      }
      known[axis].set(offset, sum);
      return sum;
    }

    const results = new Float64Array(points.length);
    let previous = points[order[0]];
    for (const index of order) {
      const point = points[index];
      for (const stale of known.slice(firstDifference(point, previous))) stale.clear();
      results[index] = sumUpTo(shape.length - 1, 0, point);
      previous = point;
    }
    return results;
  };
}
