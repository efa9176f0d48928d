import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { shortNumber } from '../../draw/axes.js';
import type { Range } from '../../draw/range.js';
import type { Sheet } from '../../draw/sheet.js';
import { stroke, type Pixel } from './surface.js';

type Scale = ScaleContinuousNumeric<number, number>;

export interface Axis {
  readonly label?: string;
  readonly log?: boolean;
  readonly range: Range;
}

/** From values to pixels. */
export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  readonly place: (x: number, y: number) => Pixel;
}

const MARGIN = { top: 8, right: 14, bottom: 38, leastLeft: 52 };

const MOST_TICKS = 12;

const scaleOf = ({ log, range }: Axis): Scale => (log ? scaleLog() : scaleLinear()).domain(range);

function ticksOf(scale: Scale, count: number): { value: number; label: string }[] {
  // A logarithmic scale gives no label to the ticks that there is no room for.
  const format = scale.tickFormat(count);
  const values = scale.ticks(count).filter((value) => format(value) !== '');
  if (values.length < 2 && count < MOST_TICKS) return ticksOf(scale, count + 1);
  return values.map((value) => ({ value, label: shortNumber(value, 12) }));
}

/** Draws a grid with its labels, and confines all later drawing to it. */
export function drawAxes(sheet: Sheet, across: Axis, up: Axis): Frame {
  const { pen, width, height } = sheet;
  const [top, right, bottom] = [MARGIN.top, width - MARGIN.right, height - MARGIN.bottom];
  const y = scaleOf(up).range([bottom, top]);
  const rows = ticksOf(y, Math.max(3, Math.floor((bottom - top) / 55)));
  const left = Math.max(
    MARGIN.leastLeft,
    ...rows.map(({ label }) => pen.measureText(label).width + 28),
  );
  const x = scaleOf(across).range([left, right]);
  const columns = ticksOf(x, Math.max(3, Math.floor((right - left) / 85)));

  const gridLines = [
    ...columns.map(({ value }) => [top, bottom].map((end): Pixel => [x(value), end])),
    ...rows.map(({ value }) => [left, right].map((end): Pixel => [end, y(value)])),
  ];
  pen.globalAlpha = 0.55;
  stroke(pen, gridLines, sheet.line, 1);
  pen.globalAlpha = 1;
  pen.strokeRect(left, top, right - left, bottom - top);

  pen.fillStyle = sheet.faintInk;
  pen.textBaseline = 'middle';
  pen.textAlign = 'right';
  for (const { value, label } of rows) pen.fillText(label, left - 6, y(value));
  pen.textAlign = 'center';
  for (const { value, label } of columns) pen.fillText(label, x(value), bottom + 12);
  pen.fillStyle = sheet.ink;
  pen.fillText(across.label ?? '', (left + right) / 2, bottom + 29, right - left);
  pen.save();
  pen.translate(9, (top + bottom) / 2);
  // A symbol is easier to read upright.
  if (pen.measureText(up.label ?? '').width > 16) pen.rotate(-Math.PI / 2);
  pen.fillText(up.label ?? '', 0, 0, bottom);
  pen.restore();

  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  return { x, y, place: (u, v) => [x(u), y(v)] };
}
