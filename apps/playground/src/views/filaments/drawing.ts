// Curves as tubes in a box, in parallel projection. What is nearer is painted later.
import type { Axis, Curve } from '@nagumo/core';
import { pairs, range } from 'd3-array';
import { seriesColour } from '../../draw/colour-maps.js';
import type { Sheet } from '../../draw/sheet.js';
import { themeColour } from '../../page/dom.js';
import { stroke, trace, type Pixel } from '../common/surface.js';

/** Angles are in radians. */
export interface Camera {
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom: number;
}

interface Placed {
  readonly pixel: Pixel;
  readonly nearness: number;
}

type Projection = (point: readonly number[]) => Placed;

export const colourOfFilament = (id: number): number => id - 1;

/** At a zoom of 1, the box fits from every side. */
function projectionFor(
  { width, height }: Sheet,
  axes: readonly Axis[],
  camera: Camera,
): Projection {
  const { azimuth, elevation, zoom } = camera;
  const diagonal = Math.hypot(...axes.map(({ range }) => range[1] - range[0]));
  const scale = (zoom * Math.min(width, height)) / diagonal;
  return (point) => {
    const [x, y, z] = axes.map(({ range }, k) => point[k] - (range[0] + range[1]) / 2);
    const right = x * Math.cos(azimuth) - y * Math.sin(azimuth);
    const away = x * Math.sin(azimuth) + y * Math.cos(azimuth);
    const up = z * Math.cos(elevation) + away * Math.sin(elevation);
    const nearness = z * Math.sin(elevation) - away * Math.cos(elevation);
    return { pixel: [width / 2 + scale * right, height / 2 - scale * up], nearness };
  };
}

function drawBox({ pen }: Sheet, axes: readonly Axis[], project: Projection): void {
  // Bit a of a corner's number says at which end of axis a it lies.
  const corners = range(8).map(
    (bits) => project(axes.map(({ range }, a) => range[(bits >> a) & 1])).pixel,
  );
  pen.beginPath();
  trace(
    pen,
    [0, 1, 3, 2].map((bits) => corners[bits]),
  );
  pen.fillStyle = themeColour('--inset');
  pen.fill();
  const edges = corners.flatMap((corner, bits) =>
    [1, 2, 4].filter((bit) => !(bits & bit)).map((bit) => [corner, corners[bits | bit]]),
  );
  pen.globalAlpha = 0.4;
  stroke(pen, edges, themeColour('--faint-ink'), 1);
  pen.globalAlpha = 1;
  pen.fillStyle = themeColour('--faint-ink');
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  axes.forEach(({ name }, along) => {
    const beside = axes.map(
      ({ range: [low, high] }, a) => low + (a === along ? 0.5 : -0.05) * (high - low),
    );
    pen.fillText(name, ...project(beside).pixel);
  });
}

const pathOf = ({ points, closed }: Curve): Curve['points'] =>
  closed ? [...points, points[0]] : points;

/** Leaves out points that lie within `spacing` of the last one kept, but never an end. */
function thinned(places: readonly Placed[], spacing: number): Placed[] {
  const kept = places.slice(0, 1);
  places.slice(1).forEach((place, k) => {
    const [[x0, y0], [x1, y1]] = [kept[kept.length - 1].pixel, place.pixel];
    if (Math.hypot(x1 - x0, y1 - y0) >= spacing || k === places.length - 2) kept.push(place);
  });
  return kept;
}

/** A straight part of a tube. */
interface Piece {
  readonly nearness: number;
  readonly ends: readonly Pixel[];
  /** Its ends, and those of the pieces before and after it. */
  readonly withNeighbours: readonly Pixel[];
  readonly colour: string;
}

function piecesOf(curve: Curve, project: Projection, length: number): Piece[] {
  const places = thinned(pathOf(curve).map(project), length);
  const pixels = places.map(({ pixel }) => pixel);
  const [before, after] = curve.closed ? [pixels.length - 2, 1] : [0, pixels.length - 1];
  const extended = [pixels[before], ...pixels, pixels[after]];
  return pairs(places).map(([from, to], k) => ({
    nearness: from.nearness + to.nearness,
    ends: [from.pixel, to.pixel],
    withNeighbours: extended.slice(k, k + 4),
    colour: seriesColour(colourOfFilament(curve.id)),
  }));
}

/** A rim parts each piece from what lies behind it. Its neighbours are redrawn to hide the joints. */
function drawTubes({ pen }: Sheet, pieces: Piece[], thickness: number): void {
  const rim = themeColour('--panel');
  pen.lineCap = 'butt';
  for (const { ends, withNeighbours, colour } of pieces.sort((a, b) => a.nearness - b.nearness)) {
    stroke(pen, [ends], rim, thickness + 5);
    stroke(pen, [withNeighbours], colour, thickness);
  }
}

export function drawFilaments(
  sheet: Sheet,
  axes: readonly Axis[],
  curves: readonly Curve[],
  camera: Camera,
): void {
  const project = projectionFor(sheet, axes, camera);
  const thickness = (Math.sqrt(camera.zoom) * Math.min(sheet.width, sheet.height)) / 70;
  drawBox(sheet, axes, project);
  const floor = axes[2].range[0];
  const shadows = curves.map((curve) =>
    pathOf(curve).map(([x, y]) => project([x, y, floor]).pixel),
  );
  stroke(sheet.pen, shadows, themeColour('--line'), thickness / 2);
  const pieces = curves.flatMap((curve) => piecesOf(curve, project, thickness / 2));
  drawTubes(sheet, pieces, thickness);
}
