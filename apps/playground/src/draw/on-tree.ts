import type { Morphology } from '@nagumo/core';
import { valuesOf } from '../live/history.js';
import { drawAxes, inProportion, pixelX, pixelY, type Box } from './axes.js';
import { colourMaps } from './colour-maps.js';
import { drawColourBar } from './heat-map.js';
import { padded, rangeOf, type Range } from './range.js';
import type { Scene, Surface } from './scene.js';
import type { Sheet } from './sheet.js';

const DIRECTIONS = ['x', 'y', 'z'] as const;
const lengthOf = ([lower, upper]: Range): number => upper - lower;

/** A branched cable, seen along the direction in which it is flattest. */
export function drawOnTree(sheet: Sheet, room: Box, scene: Scene, tree: Morphology): Surface {
  const { pen } = sheet;
  const { compartments, pieces } = tree;
  const extents = DIRECTIONS.map((direction) => padded(rangeOf([compartments[direction]])));
  const widestFirst = [0, 1, 2].sort((a, b) => lengthOf(extents[b]) - lengthOf(extents[a]));
  const [first, second] = widestFirst.slice(0, 2).sort();
  const plot = inProportion(room, extents[first], extents[second]);
  drawAxes(sheet, plot, { x: DIRECTIONS[first], y: DIRECTIONS[second] });
  drawColourBar(sheet, plot.box, scene, scene.name);

  const values = valuesOf(scene.frame, scene.name);
  const pixelsPerUnit = plot.box.width / lengthOf(plot.x);
  for (const { node, from, to, shares, radius } of pieces) {
    const atParent = values[compartments.parent[node]] ?? values[node];
    const value = atParent + ((values[node] - atParent) * (shares[0] + shares[1])) / 2;
    pen.strokeStyle = colourMaps[scene.map]((value - scene.range[0]) / lengthOf(scene.range));
    pen.lineWidth = Math.min(Math.max(2 * radius * pixelsPerUnit, 5), 40);
    pen.beginPath();
    pen.moveTo(pixelX(plot, from[first]), pixelY(plot, from[second]));
    pen.lineTo(pixelX(plot, to[first]), pixelY(plot, to[second]));
    pen.stroke();
  }
  const [xs, ys] = [compartments[DIRECTIONS[first]], compartments[DIRECTIONS[second]]];
  return {
    box: plot.box,
    distancesFrom: (x, y) => [
      values.map((_, node) => Math.hypot(pixelX(plot, xs[node]) - x, pixelY(plot, ys[node]) - y)),
    ],
  };
}
