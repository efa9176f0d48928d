import { NagumoError } from '@nagumo/core';
import type { Box, Canvas, Point } from '../raster/canvas.js';
import { FAINT_INK, seriesColour } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { polygonCoverage, strokeCoverage } from '../raster/shapes.js';
import { drawText, textWidth } from '../raster/text.js';
import { createAxes, TICK_TEXT, type Panel, type Size } from './axes.js';
import { layOut } from './layout.js';
import { linearScale, logScale, rangeOf, unite, type Scale } from './scale.js';

/** A value that is not finite, or not positive on a logarithmic axis, leaves a gap. */
export interface Series {
  /** For the legend. */
  readonly name?: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A line unless given. */
  readonly style?: 'line' | 'markers' | 'line-and-markers';
  /** A place in the palette, so that series can share a colour. By default, its place in the panel. */
  readonly colour?: number;
  /** Shaded in the series' colour. */
  readonly band?: { readonly lower: ArrayLike<number>; readonly upper: ArrayLike<number> };
}

export interface ChartAxis {
  readonly label?: string;
  readonly log?: boolean;
  /** That of the data unless given. */
  readonly range?: readonly [number, number];
}

export interface ChartPanel {
  readonly x?: ChartAxis;
  readonly y?: ChartAxis;
  readonly series: readonly Series[];
}

export interface LineChart {
  readonly title: string;
  /** One below the other, in more columns if there are many. */
  readonly panels: readonly ChartPanel[];
}

export interface LinePanel extends Panel {
  drawSeries(canvas: Canvas, area: Box, series: readonly Series[]): void;
}

const LINE_THICKNESS = 1.7;
const MARKER_DIAMETER = 6;
const LEGEND_ROW = 18;
const LEGEND_KEY = 40;
const LEGEND_TEXT_WIDTH = 220;

function scaleFor(axis: ChartAxis, data: readonly ArrayLike<number>[], padding: number): Scale {
  const shown = axis.log ? data.map((values) => Array.from(values).filter((v) => v > 0)) : data;
  const createScale = axis.log ? logScale : linearScale;
  return axis.range ? createScale(axis.range) : createScale(unite(shown.map(rangeOf)), padding);
}

const isPlaced = (point: Point): boolean => Number.isFinite(point[0] + point[1]);

/** The runs of consecutive indices at which every one of the curves has a point. */
function unbrokenRuns(...curves: (readonly Point[])[]): [number, number][] {
  const runs: [number, number][] = [];
  let start = 0;
  for (let index = 0; index <= curves[0].length; index++) {
    const present = index < curves[0].length && curves.every((curve) => isPlaced(curve[index]));
    if (present) continue;
    if (index > start) runs.push([start, index]);
    start = index + 1;
  }
  return runs;
}

function drawCurve(
  canvas: Canvas,
  points: readonly Point[],
  { style = 'line' }: Series,
  colour: number,
  clip?: Box,
): void {
  const pieces = unbrokenRuns(points).map((run) => points.slice(...run));
  if (style !== 'markers') canvas.paint(strokeCoverage(pieces, LINE_THICKNESS, clip), colour);
  const marked = style === 'line' ? pieces.filter((piece) => piece.length === 1) : pieces;
  const dots = marked.flat().map((point) => [point]);
  canvas.paint(strokeCoverage(dots, MARKER_DIAMETER, clip), colour);
}

/** To the right of the plotting area, where it can hide no data. */
function createLegend(
  series: readonly Series[],
  height: number,
): { width: number; draw: Panel['draw'] } {
  const named = [...series.entries()].filter(([, { name }]) => name !== undefined);
  const rows = Math.floor(height / LEGEND_ROW);
  const listed = named.length > rows ? named.slice(0, rows - 1) : named;
  const remark = listed.length < named.length ? `and ${named.length - listed.length} more` : '';
  const texts = [remark, ...listed.map(([, { name = '' }]) => name)];
  const widest = Math.max(...texts.map((text) => textWidth(text, TICK_TEXT)));
  return {
    width: named.length > 0 ? LEGEND_KEY + Math.ceil(Math.min(widest, LEGEND_TEXT_WIDTH)) + 4 : 0,
    draw(canvas, area) {
      const left = area.left + area.width;
      const middleOf = (row: number): number => area.top + (row + 0.5) * LEGEND_ROW;
      const style = { size: TICK_TEXT, maxWidth: LEGEND_TEXT_WIDTH };
      listed.forEach(([index, entry], row) => {
        const offsets = entry.style === 'markers' ? [23] : [14, 32];
        const key = offsets.map((offset): Point => [left + offset, middleOf(row)]);
        drawCurve(canvas, key, entry, seriesColour(entry.colour ?? index));
        drawText(canvas, entry.name ?? '', [left + LEGEND_KEY, middleOf(row)], style);
      });
      const end: Point = [left + LEGEND_KEY, middleOf(listed.length)];
      drawText(canvas, remark, end, { ...style, colour: FAINT_INK });
    },
  };
}

/** Axes and a legend that suit the panel's series. Drawing the series is a step of its own. */
export function createLinePanel({ x = {}, y = {}, series }: ChartPanel, size: Size): LinePanel {
  const hasMarkers = series.some(({ style = 'line' }) => style !== 'line');
  const xData = series.map((entry) => entry.x);
  const yData = series.flatMap(({ y, band }) => (band ? [y, band.lower, band.upper] : [y]));
  const xScale = scaleFor(x, xData, hasMarkers ? 0.03 : 0);
  const yScale = scaleFor(y, yData, 0.05);
  const axes = createAxes({
    ...size,
    x: { scale: xScale, label: x.label ?? '' },
    y: { scale: yScale, label: y.label ?? '' },
    gridLines: true,
  });
  const legend = createLegend(series, size.height);

  function drawSeries(canvas: Canvas, area: Box, shown: readonly Series[]): void {
    const place = (xs: ArrayLike<number>, ys: ArrayLike<number>): Point[] =>
      Array.from(xs, (value, index) => [
        area.left + xScale.fractionOf(value) * area.width,
        area.top + (1 - yScale.fractionOf(ys[index])) * area.height,
      ]);
    shown.forEach(({ x, band, colour }, index) => {
      if (!band) return;
      const [lower, upper] = [place(x, band.lower), place(x, band.upper)];
      const outlines = unbrokenRuns(lower, upper).map((run) =>
        lower.slice(...run).concat(upper.slice(...run).reverse()),
      );
      canvas.paint(polygonCoverage(outlines, area), seriesColour(colour ?? index), 0.2);
    });
    shown.forEach((entry, index) => {
      drawCurve(canvas, place(entry.x, entry.y), entry, seriesColour(entry.colour ?? index), area);
    });
  }

  return {
    ...size,
    margins: { ...axes.margins, right: Math.max(axes.margins.right, legend.width) },
    draw(canvas, area) {
      axes.draw(canvas, area);
      legend.draw(canvas, area);
    },
    drawSeries,
  };
}

/** How to stack line panels in a figure of about the given size. */
export function stackPanels(count: number, { width, height }: Size): Size & { columns: number } {
  const columns = Math.ceil(Math.sqrt(count / 5));
  const rows = Math.ceil(count / columns);
  return {
    columns,
    width: Math.round(width * Math.max(0.4, 1.2 / (columns + 0.2))),
    height: Math.round(Math.max(110, height / (rows / 2 + 0.5))),
  };
}

function checkLengths({ name = 'without a name', x, y, band }: Series): void {
  if ([y, band?.lower ?? x, band?.upper ?? x].every(({ length }) => length === x.length)) return;
  throw new NagumoError('input', `The arrays of the series ${name} differ in length.`);
}

/** Draws a chart as a PNG. */
export function drawLineChart({ title, panels: specs }: LineChart): Uint8Array {
  specs.flatMap(({ series }) => series).forEach(checkLengths);
  const { columns, ...size } = stackPanels(Math.max(1, specs.length), { width: 760, height: 380 });
  const panels = specs.map((spec) => createLinePanel(spec, size));
  const { canvas, areas } = layOut({ title, panels, columns });
  panels.forEach((panel, index) => panel.drawSeries(canvas, areas[index], specs[index].series));
  return encodePng(canvas);
}
