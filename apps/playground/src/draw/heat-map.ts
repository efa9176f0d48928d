import { bisectRight } from 'd3-array';
import { shortNumber, ticksOf, write, type Box, type Plot } from './axes.js';
import { colourMaps, LEVELS, paletteOf, type ColourMapName } from './colour-maps.js';
import type { Range } from './range.js';
import type { Sheet } from './sheet.js';

/** Values at the nodes of two axes, which need not be evenly spaced. */
export interface Table {
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
  readonly rows: readonly ArrayLike<number>[];
}

export interface Colouring {
  readonly map: ColourMapName;
  readonly range: Range;
}

/** Beyond this many pixels a side, the browser does the enlarging. */
const MOST_PIXELS = 560;
const palettes: Partial<Record<ColourMapName, Uint32Array>> = {};

/** For each pixel: the nodes on either side of it, and how far it lies towards the second. */
function neighbours(
  nodes: ArrayLike<number>,
  [from, to]: Range,
  pixels: number,
): { before: Int32Array; after: Int32Array; share: Float64Array } {
  const [before, after] = [new Int32Array(pixels), new Int32Array(pixels)];
  const share = new Float64Array(pixels);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const x = from + ((to - from) * (pixel + 0.5)) / pixels;
    const next = bisectRight(nodes, x);
    const [i, j] = [Math.max(next - 1, 0), Math.min(next, nodes.length - 1)];
    [before[pixel], after[pixel]] = [i, j];
    share[pixel] = i === j ? 0 : (x - nodes[i]) / (nodes[j] - nodes[i]);
  }
  return { before, after, share };
}

/** Bilinear in the values. Beside a NaN, which marks the outside of a mask, the nearest node counts. */
function imageOf({ xs, ys, rows }: Table, plot: Plot, { map, range }: Colouring): ImageData {
  const [width, height] = [plot.box.width, plot.box.height].map((length) =>
    Math.max(1, Math.min(Math.round(length), MOST_PIXELS)),
  );
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const palette = (palettes[map] ??= paletteOf(map));
  const across = neighbours(xs, plot.x, width);
  const down = neighbours(ys, [plot.y[1], plot.y[0]], height);
  const [lowest, scale] = [range[0], (LEVELS - 1) / (range[1] - range[0])];
  for (let row = 0; row < height; row++) {
    const [below, above, up] = [rows[down.before[row]], rows[down.after[row]], down.share[row]];
    for (let column = 0; column < width; column++) {
      const i = across.before[column];
      const j = across.after[column];
      const right = across.share[column];
      const lower = below[i] + right * (below[j] - below[i]);
      const upper = above[i] + right * (above[j] - above[i]);
      let value = lower + up * (upper - lower);
      if (Number.isNaN(value)) value = (up < 0.5 ? below : above)[right < 0.5 ? i : j];
      if (Number.isNaN(value)) continue;
      const level = Math.min(Math.max((value - lowest) * scale, 0), LEVELS - 1);
      pixels[row * width + column] = palette[(level + 0.5) | 0];
    }
  }
  return image;
}

const buffer = document.createElement('canvas');

export function drawHeatMap({ pen }: Sheet, plot: Plot, table: Table, colouring: Colouring): void {
  const image = imageOf(table, plot, colouring);
  if (buffer.width !== image.width || buffer.height !== image.height)
    [buffer.width, buffer.height] = [image.width, image.height];
  buffer.getContext('2d')?.putImageData(image, 0, 0);
  const { left, top, width, height } = plot.box;
  pen.drawImage(buffer, left, top, width, height);
}

/** To the right of a box. */
export function drawColourBar(
  sheet: Sheet,
  box: Box,
  { map, range }: Colouring,
  name: string,
): void {
  const { pen } = sheet;
  const [left, width, bottom] = [box.left + box.width + 10, 12, box.top + box.height];
  const gradient = pen.createLinearGradient(0, bottom, 0, box.top);
  for (let stop = 0; stop <= 32; stop++)
    gradient.addColorStop(stop / 32, colourMaps[map](stop / 32));
  pen.fillStyle = gradient;
  pen.fillRect(left, box.top, width, box.height);
  for (const value of ticksOf(range, box.height, 70)) {
    const y = bottom - (box.height * (value - range[0])) / (range[1] - range[0]);
    write(sheet, shortNumber(value, 6), [left + width + 5, y], 'left', sheet.faintInk);
  }
  write(sheet, name, [left, box.top - 15], 'left', sheet.ink);
}
