import type { Grid, GridAxis } from '@nagumo/core';
import type { Size } from '../figure/axes.js';
import { createResampler, type Extent } from '../figure/resample.js';
import { formatNumber } from '../figure/scale.js';

/** What one panel shows: a rectangle of nodes in a grid of two or three axes, or a tree. */
export interface Plane {
  readonly x: Extent;
  readonly y: Extent;
  /** Such as "z = 0.5"; absent in two dimensions. */
  readonly position?: string;
  /** Its values, with x fastest. */
  extract(values: Float64Array): Float64Array;
  /** From those values to the pixels of a panel. */
  resampler(size: Size): (values: Float64Array) => Float64Array;
}

function lengthOf({ range }: Extent): number {
  return range[1] - range[0];
}

function middleNode({ nodes, range }: GridAxis): number {
  const distances = Array.from(nodes, (node) => Math.abs(node - (range[0] + range[1]) / 2));
  return distances.reduce((best, distance, node) => (distance < distances[best] ? node : best), 0);
}

function slice({ axes }: Grid, across: number, up: number, normal: number): Plane {
  const sizes = axes.map(({ nodes }) => nodes.length);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const node = middleNode(axes[normal]);
  const coordinate = axes[normal].nodes[node];
  const isZero = Math.abs(coordinate) < 1e-12 * lengthOf(axes[normal]);
  return {
    x: axes[across],
    y: axes[up],
    position: `${axes[normal].name} = ${formatNumber(isZero ? 0 : coordinate)}`,
    resampler: (size) => createResampler(axes[across], axes[up], size),
    extract(values) {
      const plane = new Float64Array(sizes[across] * sizes[up]);
      for (let row = 0; row < sizes[up]; row++) {
        const rowStart = node * strides[normal] + row * strides[up];
        for (let column = 0; column < sizes[across]; column++) {
          plane[row * sizes[across] + column] = values[rowStart + column * strides[across]];
        }
      }
      return plane;
    },
  };
}

/** A whole two-dimensional grid, or the three slices through the middle of a box. */
export function planesOf(grid: Grid): Plane[] {
  if (grid.axes.length === 3) {
    return [slice(grid, 0, 1, 2), slice(grid, 0, 2, 1), slice(grid, 1, 2, 0)];
  }
  const [x, y] = grid.axes;
  return [{ x, y, extract: (values) => values, resampler: (size) => createResampler(x, y, size) }];
}

export interface Arrangement {
  readonly columns: number;
  /** For each plane. A side too thin to see is stretched. */
  readonly sizes: readonly (Size & { readonly stretched: boolean })[];
}

const THINNEST_SIDE = 24;
const SHORTEST_LONG_SIDE = 130;
/** Roughly what a panel's labels take, for choosing between arrangements. */
const LABEL_ROOM = { width: 110, height: 70 };

/** Gives all planes one scale, the largest at which `fields` sets of them fit in about `room`. */
export function arrange(planes: readonly Plane[], fields: number, room: Size): Arrangement {
  const setWidth = planes.reduce((sum, plane) => sum + lengthOf(plane.x), 0);
  const setHeight = Math.max(...planes.map((plane) => lengthOf(plane.y)));
  const scaleWith = (sets: number): number =>
    Math.min(
      (room.width / sets - LABEL_ROOM.width * planes.length) / setWidth,
      (room.height / Math.ceil(fields / sets) - LABEL_ROOM.height) / setHeight,
    );
  let setsInRow = 1;
  for (let sets = 2; sets <= fields; sets++) {
    if (scaleWith(sets) > scaleWith(setsInRow)) setsInRow = sets;
  }
  const longest = Math.max(setHeight, ...planes.map((plane) => lengthOf(plane.x)));
  const scale = Math.max(scaleWith(setsInRow), SHORTEST_LONG_SIDE / longest);

  const sizes = planes.map(({ x, y }) => {
    const [width, height] = [x, y].map((axis) => Math.round(lengthOf(axis) * scale));
    return {
      width: Math.max(width, THINNEST_SIDE),
      height: Math.max(height, THINNEST_SIDE),
      stretched: Math.min(width, height) < THINNEST_SIDE,
    };
  });
  return { columns: setsInRow * planes.length, sizes };
}
