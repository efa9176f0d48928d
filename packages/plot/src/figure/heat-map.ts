import type { Box, Canvas } from '../raster/canvas.js';
import { FAINT_INK, NO_VALUE, type Colour } from '../raster/colour.js';
import { drawText } from '../raster/text.js';
import { createAxes, rowOf, TICK_LENGTH, TICK_TEXT, verticalTicks, widestLabel } from './axes.js';
import type { Panel, Size } from './axes.js';
import type { Extent } from './resample.js';
import { linearScale, type Range, type Scale } from './scale.js';

/** Values at pixels, bottom row first, as levels that divide `range` evenly: small enough to keep. */
export interface Image {
  readonly range: Range;
  readonly levels: Uint16Array;
}

const TOP_LEVEL = 65534;
const NO_LEVEL = 65535;

export function quantise(values: Float64Array, range: Range): Image {
  const low = range[0] / 2; // halves, whose difference cannot overflow
  const levelsPerHalf = Math.min(TOP_LEVEL / (range[1] / 2 - low), Number.MAX_VALUE);
  const levels = new Uint16Array(values.length);
  for (let pixel = 0; pixel < values.length; pixel++) {
    const level = (0.5 * values[pixel] - low) * levelsPerHalf + 0.5;
    if (level >= 0) levels[pixel] = level < TOP_LEVEL ? level : TOP_LEVEL;
    else if (Number.isNaN(level)) levels[pixel] = NO_LEVEL;
  }
  return { range, levels };
}

export interface HeatMapSpec extends Size {
  readonly title: string;
  readonly x: Extent;
  readonly y: Extent;
  /** The values that the colours span. */
  readonly range: Range;
  readonly colours: readonly Colour[];
  readonly colourBar: boolean;
}

export interface HeatMap extends Panel {
  drawImage(canvas: Canvas, area: Box, image: Image): void;
}

/** Level l takes the colour at lowest + l·perLevel in the palette. */
function colourRow(
  levels: Uint16Array,
  palette: Int32Array,
  lowest: number,
  perLevel: number,
  pixels: Int32Array,
): void {
  for (let column = 0; column < pixels.length; column++) {
    const level = levels[column];
    pixels[column] = level === NO_LEVEL ? NO_VALUE : palette[(lowest + level * perLevel + 0.5) | 0];
  }
}

/** Fills the area, which has the image's size. The colours span the scale. */
export function paintImage(
  canvas: Canvas,
  { left, top, width, height }: Box,
  { range, levels }: Image,
  scale: Scale,
  palette: Int32Array,
): void {
  const lowest = scale.fractionOf(range[0]) * (palette.length - 1);
  const highest = scale.fractionOf(range[1]) * (palette.length - 1);
  const perLevel = (highest - lowest) / TOP_LEVEL;
  for (let row = 0; row < height; row++) {
    const start = (top + height - 1 - row) * canvas.width + left;
    const pixels = canvas.pixels.subarray(start, start + width);
    colourRow(levels.subarray(row * width), palette, lowest, perLevel, pixels);
  }
}

export const BAR_WIDTH = 14;
const SHORTEST_BAR = 70;

/** Marks and labels along the right side of a box. */
export function drawRightTicks(canvas: Canvas, box: Box, scale: Scale): void {
  for (const { value, label } of verticalTicks(scale, box.height)) {
    const [start, row] = [box.left + box.width + 1, rowOf(scale, value, box)];
    canvas.fill({ left: start, top: row, width: TICK_LENGTH, height: 1 }, FAINT_INK);
    drawText(canvas, label, [start + TICK_LENGTH + 3, row + 0.5], { size: TICK_TEXT });
  }
}

export function drawColourBar(canvas: Canvas, bar: Box, scale: Scale, palette: Int32Array): void {
  for (let row = 0; row < bar.height; row++) {
    const colour = palette[Math.round((1 - (row + 0.5) / bar.height) * (palette.length - 1))];
    canvas.fill({ ...bar, top: bar.top + row, height: 1 }, colour);
  }
  canvas.outline(bar, FAINT_INK);
  drawRightTicks(canvas, bar, scale);
}

export function createHeatMap(spec: HeatMapSpec): HeatMap {
  const { width, height, colours } = spec;
  const axes = createAxes({
    ...spec,
    x: { scale: linearScale(spec.x.range), label: spec.x.name },
    y: { scale: linearScale(spec.y.range), label: spec.y.name },
  });
  const palette = Int32Array.from(colours);
  const scale = linearScale(spec.range);
  const barHeight = Math.max(height, SHORTEST_BAR);
  const barTicks = verticalTicks(scale, barHeight);
  // A bar that is taller than its panel must clear the last label of the x axis.
  const barGap = barHeight > height ? axes.margins.right : 14;
  const barRoom = barGap + BAR_WIDTH + TICK_LENGTH + widestLabel(barTicks) + 18;

  return {
    width,
    height,
    margins: spec.colourBar ? { ...axes.margins, right: barRoom } : axes.margins,
    draw(canvas, area) {
      axes.draw(canvas, area);
      if (!spec.colourBar) return;
      const left = area.left + width + barGap;
      const top = area.top - Math.round((barHeight - height) / 2);
      drawColourBar(canvas, { left, top, width: BAR_WIDTH, height: barHeight }, scale, palette);
    },
    drawImage: (canvas, { left, top }, image) =>
      paintImage(canvas, { left, top, width, height }, image, scale, palette),
  };
}
