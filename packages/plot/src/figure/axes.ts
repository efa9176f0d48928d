import type { Box, Canvas } from '../raster/canvas.js';
import { FAINT_INK, GRID_LINE } from '../raster/colour.js';
import { drawText, textWidth } from '../raster/text.js';
import type { Scale, Tick } from './scale.js';

export const TICK_TEXT = 12;
export const LABEL_TEXT = 14;
export const TICK_LENGTH = 4;

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Axis {
  readonly scale: Scale;
  readonly label: string;
}

export interface AxesSpec extends Size {
  readonly x: Axis;
  readonly y: Axis;
  readonly title?: string;
  readonly gridLines?: boolean;
}

/** Something to lay out: a plotting area of a given size, and the room that its labels need. */
export interface Panel extends Size {
  readonly margins: Margins;
  /** Draws what does not change from one frame of an animation to the next. */
  draw(canvas: Canvas, area: Box): void;
}

export function widestLabel(ticks: readonly Tick[]): number {
  return Math.ceil(Math.max(0, ...ticks.map(({ label }) => textWidth(label, TICK_TEXT))));
}

/** About one tick in `spacing` pixels, or fewer if their labels, of length `roomFor`, would touch. */
function fitTicks(
  scale: Scale,
  length: number,
  spacing: number,
  roomFor: (ticks: Tick[]) => number,
): Tick[] {
  for (let count = Math.max(4, Math.round(length / spacing)); ; count--) {
    const ticks = scale.ticks(count);
    const positions = ticks.map(({ value }) => scale.fractionOf(value) * length);
    const gaps = positions.slice(1).map((position, index) => position - positions[index]);
    if (Math.min(...gaps) >= roomFor(ticks)) return ticks;
    if (count === 1) return ticks.slice(0, 1);
  }
}

export function verticalTicks(scale: Scale, height: number): Tick[] {
  return fitTicks(scale, height, 55, () => TICK_TEXT + 8);
}

/** The pixel, counted from the low end, in which a value lies. The frame holds the two ends. */
function pixelOf(scale: Scale, value: number, length: number): number {
  return Math.round(scale.fractionOf(value) * (length + 1)) - 1;
}

export function rowOf(scale: Scale, value: number, { top, height }: Box): number {
  return top + height - 1 - pixelOf(scale, value, height);
}

/** A frame with ticks, labels and a title. */
export function createAxes({ x, y, width, height, title, gridLines }: AxesSpec): Panel {
  const xTicks = fitTicks(x.scale, width, 80, (ticks) => widestLabel(ticks) + 12);
  const yTicks = verticalTicks(y.scale, height);
  const overhang = Math.ceil(widestLabel(xTicks) / 2) + 6;
  const yLabelOffset = TICK_LENGTH + widestLabel(yTicks) + 19;

  function draw(canvas: Canvas, area: Box): void {
    const { left, top } = area;
    const bottom = top + height;
    for (const { value, label } of xTicks) {
      const column = left + pixelOf(x.scale, value, width);
      if (gridLines) canvas.fill({ left: column, top, width: 1, height }, GRID_LINE);
      canvas.fill({ left: column, top: bottom + 1, width: 1, height: TICK_LENGTH }, FAINT_INK);
      drawText(canvas, label, [column + 0.5, bottom + 15], { size: TICK_TEXT, anchor: 0.5 });
    }
    for (const { value, label } of yTicks) {
      const row = rowOf(y.scale, value, area);
      const start = left - 1 - TICK_LENGTH;
      if (gridLines) canvas.fill({ left, top: row, width, height: 1 }, GRID_LINE);
      canvas.fill({ left: start, top: row, width: TICK_LENGTH, height: 1 }, FAINT_INK);
      drawText(canvas, label, [start - 3, row + 0.5], { size: TICK_TEXT, anchor: 1 });
    }
    canvas.outline(area, FAINT_INK);

    const centred = { size: LABEL_TEXT, anchor: 0.5, maxWidth: width + 60 };
    drawText(canvas, x.label, [left + width / 2, bottom + 33], centred);
    drawText(canvas, title ?? '', [left + width / 2, top - 14], centred);
    // A symbol is easier to read upright.
    const upward = textWidth(y.label, LABEL_TEXT) > 1.3 * LABEL_TEXT;
    const yStyle = { ...centred, upward, maxWidth: height + 40 };
    drawText(canvas, y.label, [left - yLabelOffset, top + height / 2], yStyle);
  }

  const margins = {
    left: Math.max(overhang, yLabelOffset + 14),
    right: overhang,
    top: title ? 30 : 10,
    bottom: x.label ? 46 : 26,
  };
  return { width, height, margins, draw };
}
