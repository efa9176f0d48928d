// A box in parallel projection, with curves in it as tubes.
import type { Curve } from '@nagumo/core';
import { createAxes, LABEL_TEXT, TICK_TEXT, type Panel } from '../figure/axes.js';
import type { Extent } from '../figure/resample.js';
import { formatNumber, linearScale } from '../figure/scale.js';
import type { Box, Canvas, Point } from '../raster/canvas.js';
import { FAINT_INK, seriesColour, type Colour } from '../raster/colour.js';
import { strokeCoverage } from '../raster/shapes.js';
import { drawText } from '../raster/text.js';
import { TubeBrush, type DeepPoint } from '../raster/tubes.js';

export interface CurvePanel extends Panel {
  /** The area must be the same on every call. */
  drawCurves(canvas: Canvas, area: Box, curves: readonly Curve[]): void;
}

type Projection = (point: readonly number[]) => DeepPoint;

const AZIMUTH = -0.45;
const ELEVATION = 0.6;
const THINNEST_SIDE = 24;
const EDGE_OPACITY = 0.45;

export const colourOfCurve = (id: number): Colour => seriesColour(Math.max(0, Math.round(id) - 1));

function tubeDrawer(project: Projection, radius: number): CurvePanel['drawCurves'] {
  let brush: TubeBrush | undefined;
  return (canvas, area, curves) => {
    const tubes = curves.map(({ id, points, closed }) => ({
      points: (closed ? [...points, points[0]] : points).map(project),
      colour: colourOfCurve(id),
    }));
    (brush ??= new TubeBrush(area, radius)).draw(canvas, tubes);
  };
}

/** The plane of x and y to scale, as seen from above. Its longer side has `size` pixels. */
export function topPanel(
  [x, y]: readonly Extent[],
  size: number,
  radius: number,
  title?: string,
): CurvePanel {
  const [xLength, yLength] = [x, y].map(({ range }) => range[1] - range[0]);
  const scale = size / Math.max(xLength, yLength);
  const [width, height] = [xLength, yLength].map((l) =>
    Math.max(THINNEST_SIDE, Math.round(scale * l)),
  );
  const axes = createAxes({
    width,
    height,
    title,
    x: { scale: linearScale(x.range), label: x.name },
    y: { scale: linearScale(y.range), label: y.name },
  });
  const project: Projection = (point) => [
    (width * (point[0] - x.range[0])) / xLength,
    (height * (y.range[1] - point[1])) / yLength,
    scale * (point[2] ?? 0),
  ];
  return { ...axes, drawCurves: tubeDrawer(project, radius) };
}

/** Rightwards, downwards and towards a viewer who stands above the side of least y. */
function viewed([x, y, z]: readonly number[]): DeepPoint {
  const right = x * Math.cos(AZIMUTH) - y * Math.sin(AZIMUTH);
  const away = x * Math.sin(AZIMUTH) + y * Math.cos(AZIMUTH);
  const up = z * Math.cos(ELEVATION) + away * Math.sin(ELEVATION);
  return [right, -up, z * Math.sin(ELEVATION) - away * Math.cos(ELEVATION)];
}

/** The whole box from an angle, in a square of `size` pixels. */
export function obliquePanel(axes: readonly Extent[], size: number, radius: number): CurvePanel {
  const fromMiddle = (point: readonly number[]): DeepPoint =>
    viewed(axes.map(({ range }, axis) => point[axis] - (range[0] + range[1]) / 2));
  /** Bit a of a corner's number says at which end of axis a it lies. */
  const corners = Array.from({ length: 8 }, (_, bits) =>
    axes.map(({ range }, a) => range[(bits >> a) & 1]),
  );
  const reach = Math.max(...corners.flatMap((corner) => fromMiddle(corner).slice(0, 2)));
  const scale = (size / 2 - radius) / reach;
  const project: Projection = (point) => {
    const [right, down, nearness] = fromMiddle(point);
    return [size / 2 + scale * right, size / 2 + scale * down, scale * nearness];
  };

  function draw(canvas: Canvas, { left, top }: Box): void {
    const places = corners.map(project).map(([x, y]): Point => [left + x, top + y]);
    const edges = places.flatMap((place, bits) =>
      [1, 2, 4].filter((bit) => !(bits & bit)).map((bit) => [place, places[bits | bit]]),
    );
    canvas.paint(strokeCoverage(edges, 1), FAINT_INK, EDGE_OPACITY);
    // The edges in front at the bottom, at the right at the bottom, and upright at the left.
    const labelled = [
      { from: 0, to: 1, offset: [-12, 16] },
      { from: 1, to: 3, offset: [14, 10] },
      { from: 0, to: 4, offset: [-14, 0] },
    ];
    labelled.forEach(({ from, to, offset }, axis) => {
      const [x, y] = [0, 1].map((i) => (places[from][i] + places[to][i]) / 2 + offset[i]);
      drawText(canvas, axes[axis].name, [x, y], { size: LABEL_TEXT, anchor: 0.5 });
    });
    const sides = axes.map(({ range }) => formatNumber(range[1] - range[0])).join(' × ');
    const style = { size: TICK_TEXT, anchor: 0.5, colour: FAINT_INK };
    drawText(canvas, `a box of ${sides}`, [left + size / 2, top + size + 20], style);
  }

  const margins = { left: 36, right: 24, top: 10, bottom: 34 };
  return { width: size, height: size, margins, draw, drawCurves: tubeDrawer(project, radius) };
}
