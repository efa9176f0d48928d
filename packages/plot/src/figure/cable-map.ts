// Which part of a tree each pixel shows.
import type { CablePiece, Morphology } from '@nagumo/core';
import type { Size } from './axes.js';
import type { Extent } from './resample.js';

/** A direction of space, and the part of it that is shown. */
export interface Direction extends Extent {
  readonly axis: number;
}

const MARGIN = 0.04;
/** A straight cable still gets a panel this share as wide as it is long. */
const NARROWEST = 0.12;
/** In pixels, so that the thinnest branch shows its colour. */
const THINNEST_RADIUS = 1.3;

/** The two of x, y and z along which the tree spreads most, in that order. */
export function widestDirections({ pieces }: Morphology): Direction[] {
  const extents = ['x', 'y', 'z'].map((name, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const { from, to, radius } of pieces) {
      low = Math.min(low, from[axis] - radius, to[axis] - radius);
      high = Math.max(high, from[axis] + radius, to[axis] + radius);
    }
    return { name, axis, middle: (low + high) / 2, length: high - low };
  });
  const [longest, , flattest] = extents.toSorted((a, b) => b.length - a.length);
  return extents
    .filter((extent) => extent !== flattest)
    .map(({ name, axis, middle, length }) => {
      const half = Math.max(length, NARROWEST * longest.length) / 2 + MARGIN * longest.length;
      return { name, axis, range: [middle - half, middle + half] };
    });
}

/** For each pixel that the tree covers: the edge that it shows, and how far along it. */
type Cover = Map<number, { readonly node: number; readonly share: number; readonly depth: number }>;

/** Where pieces overlap, a pixel goes to the one in which it lies deepest. */
function coverPiece(
  cover: Cover,
  piece: CablePiece,
  [across, up]: Direction[],
  { width, height }: Size,
): void {
  const columnsPerLength = width / (across.range[1] - across.range[0]);
  const rowsPerLength = height / (up.range[1] - up.range[0]);
  const [[x0, y0], [x1, y1]] = [piece.from, piece.to].map((point) => [
    (point[across.axis] - across.range[0]) * columnsPerLength - 0.5,
    (point[up.axis] - up.range[0]) * rowsPerLength - 0.5,
  ]);
  const [dx, dy] = [x1 - x0, y1 - y0];
  const reach = Math.max(THINNEST_RADIUS, piece.radius * columnsPerLength);
  const firstRow = Math.max(0, Math.ceil(Math.min(y0, y1) - reach));
  const lastRow = Math.min(height - 1, Math.max(y0, y1) + reach);
  const firstColumn = Math.max(0, Math.ceil(Math.min(x0, x1) - reach));
  const lastColumn = Math.min(width - 1, Math.max(x0, x1) + reach);
  const [start, end] = piece.shares;
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const projection = ((column - x0) * dx + (row - y0) * dy) / (dx * dx + dy * dy || 1);
      const along = Math.min(1, Math.max(0, projection));
      const depth = reach - Math.hypot(column - x0 - along * dx, row - y0 - along * dy);
      const pixel = row * width + column;
      if (depth <= (cover.get(pixel)?.depth ?? 0)) continue;
      cover.set(pixel, { node: piece.node, share: start + along * (end - start), depth });
    }
  }
}

/**
 * Gives a function from values at nodes to values at pixels, bottom row first, with NaN off the
 * tree. Its result is valid until the next call.
 */
export function createCableMap(
  { pieces, compartments: { parent } }: Morphology,
  directions: Direction[],
  size: Size,
): (values: Float64Array) => Float64Array {
  const cover: Cover = new Map();
  for (const piece of pieces) coverPiece(cover, piece, directions, size);
  const pixels = new Float64Array(size.width * size.height).fill(NaN);
  return (values) => {
    cover.forEach(({ node, share }, pixel) => {
      pixels[pixel] = share * values[node] + (1 - share) * values[Math.max(0, parent[node])];
    });
    return pixels;
  };
}
