import { TICK_TEXT } from '../figure/axes.js';
import { paintImage } from '../figure/heat-map.js';
import { linearScale, type Range, type Scale } from '../figure/scale.js';
import type { Box, Canvas, Point } from '../raster/canvas.js';
import { FAINT_INK, NO_VALUE, seriesColour } from '../raster/colour.js';
import { strokeCoverage } from '../raster/shapes.js';
import { drawText } from '../raster/text.js';
import { imageOf, type CurveTile, type Tile } from './tile.js';

const LINE_THICKNESS = 1.3;
/** Keeps a curve's extremes off its frame. */
const CURVE_PADDING = 0.06;

export function scaleFor(kind: Tile['kind'], range: Range): Scale {
  return linearScale(range, kind === 'curve' ? CURVE_PADDING : 0);
}

function drawCurve(canvas: Canvas, area: Box, tile: CurveTile, scale: Scale): void {
  const time = linearScale(tile.across.range);
  const pieces: Point[][] = [[]];
  for (const [index, value] of tile.values.entries()) {
    if (value === null) {
      pieces.push([]);
      continue;
    }
    const x = area.left + time.fractionOf(tile.times[index]) * area.width;
    const y = area.top + (1 - scale.fractionOf(value)) * area.height;
    pieces[pieces.length - 1].push([x, y]);
  }
  const paths = pieces.filter((piece) => piece.length > 0);
  canvas.outline(area, FAINT_INK);
  if (paths.length > 0) canvas.paint(strokeCoverage(paths, LINE_THICKNESS, area), seriesColour(0));
}

/** In the middle of its cell. */
export function drawTile(
  canvas: Canvas,
  cell: Box,
  tile: Tile,
  scale: Scale,
  palette: Int32Array,
): void {
  const { width, height } = tile;
  const left = cell.left + Math.floor((cell.width - width) / 2);
  const top = cell.top + Math.floor((cell.height - height) / 2);
  const area = { left, top, width, height };
  if (tile.kind === 'curve') drawCurve(canvas, area, tile, scale);
  else paintImage(canvas, area, imageOf(tile), scale, palette);
}

/** A word in the place of a tile. */
export function drawGap(canvas: Canvas, cell: Box, word: string): void {
  canvas.fill(cell, NO_VALUE);
  const middle: Point = [cell.left + cell.width / 2, cell.top + cell.height / 2];
  drawText(canvas, word, middle, { size: TICK_TEXT, anchor: 0.5, maxWidth: cell.width });
}
