// A small picture of one quantity in one run. It holds values and not colours, so that a sheet can
// put many on one scale, and it is plain JSON, so that it can be stored until then.
import type { Size } from '../figure/axes.js';
import { quantise, type Image } from '../figure/heat-map.js';
import type { Extent } from '../figure/resample.js';
import type { Range } from '../figure/scale.js';

interface TileFrame extends Size {
  readonly across: Extent;
  /** Of the values; absent if none is finite. */
  readonly range?: Range;
}

export interface ImageTile extends TileFrame {
  readonly kind: 'image';
  readonly up: Extent;
  /** Of the frame, unless time runs upwards. */
  readonly time?: number;
  /** Of a slice, such as "z = 0.5". */
  readonly position?: string;
  /** An `Image`'s levels, as little-endian bytes in base 64. */
  readonly levels: string;
}

export interface CurveTile extends TileFrame {
  readonly kind: 'curve';
  readonly times: readonly number[];
  /** Null where it is not finite. */
  readonly values: readonly (number | null)[];
}

export type Tile = ImageTile | CurveTile;

export function unlessEmpty(range: Range): Range | undefined {
  return range[0] <= range[1] ? range : undefined;
}

export function packLevels(pixels: Float64Array, range: Range): string {
  const { levels } = quantise(pixels, unlessEmpty(range) ?? [0, 1]);
  const pairs = Array.from(levels, (level) => String.fromCharCode(level & 255, level >> 8));
  return btoa(pairs.join(''));
}

export function imageOf({ levels, range = [0, 1] }: ImageTile): Image {
  const bytes = atob(levels);
  const levelAt = (_: unknown, pixel: number): number =>
    bytes.charCodeAt(2 * pixel) | (bytes.charCodeAt(2 * pixel + 1) << 8);
  return { range, levels: Uint16Array.from({ length: bytes.length / 2 }, levelAt) };
}
