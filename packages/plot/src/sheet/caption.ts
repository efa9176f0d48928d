import type { Extent } from '../figure/resample.js';
import { formatNumber } from '../figure/scale.js';
import type { ImageTile, Tile } from './tile.js';

/** The text that all have in common, if they do. */
function shared(texts: readonly string[]): string | undefined {
  return new Set(texts).size === 1 ? texts[0] : undefined;
}

function describeExtents(extents: readonly Extent[], direction: string): string {
  const spans = extents.map(({ range }) => `from ${range.map(formatNumber).join(' to ')}`);
  return `${extents[0].name} ${direction}, ${shared(spans) ?? 'over its own range in each tile'}`;
}

function describePlace(images: readonly ImageTile[]): string {
  const times = images.flatMap(({ time }) =>
    time === undefined ? [] : `t = ${formatNumber(time)}`,
  );
  const slices = images.flatMap(({ position }) => position ?? []);
  return [
    ...(times.length > 0 ? [shared(times) ?? 'the end'] : []),
    ...(slices.length > 0 ? [shared(slices) ?? 'the middle slice'] : []),
  ].join(', ');
}

/** Says what the tiles show, since they are too small for axes. */
export function describeTiles(quantity: string, tiles: readonly Tile[]): string {
  if (tiles.length === 0) return quantity;
  const images = tiles.filter((tile) => tile.kind === 'image');
  const place = describePlace(images);
  const across = tiles.map((tile) => tile.across);
  const up = images.map((tile) => tile.up);
  const directions = [
    describeExtents(across, 'across'),
    ...(up.length > 0 ? [describeExtents(up, 'upwards')] : []),
  ];
  return `${quantity}${place && ` at ${place}`}: ${directions.join('; ')}`;
}
