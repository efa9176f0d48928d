import { ticks } from 'd3-array';
import type { Range } from './range.js';
import type { Sheet } from './sheet.js';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A box in which x runs to the right and y upwards. */
export interface Plot {
  readonly box: Box;
  readonly x: Range;
  readonly y: Range;
}

export function pixelX({ box, x: [lower, upper] }: Plot, x: number): number {
  return box.left + (box.width * (x - lower)) / (upper - lower);
}

export function pixelY({ box, y: [lower, upper] }: Plot, y: number): number {
  return box.top + (box.height * (upper - y)) / (upper - lower);
}

export function shortNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential()).replace(/^-/, '−');
}

export function write(
  { pen }: Sheet,
  text: string,
  [x, y]: readonly [number, number],
  align: CanvasTextAlign,
  colour: string,
): void {
  Object.assign(pen, { textAlign: align, textBaseline: 'middle', fillStyle: colour });
  pen.fillText(text, x, y);
}

export function ticksOf([lower, upper]: Range, pixels: number, spacing: number): number[] {
  return ticks(lower, upper, Math.max(2, Math.round(pixels / spacing)));
}

export interface AxisLabels {
  /** Without it, the horizontal axis has no numbers either. */
  readonly x?: string;
  readonly y?: string;
  readonly hasGrid?: boolean;
}

export function drawAxes(sheet: Sheet, plot: Plot, labels: AxisLabels): void {
  const { pen, faintInk, ink } = sheet;
  const { left, top, width, height } = plot.box;
  const bottom = top + height;
  pen.fillStyle = sheet.line;
  const [across, up] = [ticksOf(plot.x, width, 90), ticksOf(plot.y, height, 60)];
  if (labels.hasGrid) {
    for (const x of across) pen.fillRect(Math.round(pixelX(plot, x)), top, 1, height);
    for (const y of up) pen.fillRect(left, Math.round(pixelY(plot, y)), width, 1);
  }
  for (const y of up)
    write(sheet, shortNumber(y, 8), [left - 6, pixelY(plot, y)], 'right', faintInk);
  if (labels.y) write(sheet, labels.y, [left - 6, top - 15], 'right', ink);
  if (labels.x === undefined) return;
  for (const x of across)
    write(sheet, shortNumber(x, 8), [pixelX(plot, x), bottom + 12], 'center', faintInk);
  write(sheet, labels.x, [left + width / 2, bottom + 27], 'center', ink);
}

/** The largest box in the middle of another in which a unit is as long across as up, within reason. */
export function inProportion(room: Box, x: Range, y: Range): Plot {
  const aspect = Math.min(Math.max((x[1] - x[0]) / (y[1] - y[0]), 1 / 5), 5);
  const width = Math.floor(Math.min(room.width, room.height * aspect));
  const height = Math.floor(width / aspect);
  const left = Math.round(room.left + (room.width - width) / 2);
  const top = Math.round(room.top + (room.height - height) / 2);
  return { box: { left, top, width, height }, x, y };
}
