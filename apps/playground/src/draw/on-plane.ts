import { valuesOf } from '../live/history.js';
import { drawAxes, inProportion, pixelX, pixelY, shortNumber, write, type Box } from './axes.js';
import { drawColourBar, drawHeatMap } from './heat-map.js';
import type { Scene, Surface } from './scene.js';
import type { Sheet } from './sheet.js';

/** A field on two axes, or a slice of one on three. */
export function drawOnPlane(sheet: Sheet, room: Box, scene: Scene): Surface {
  const { frame, name, slice } = scene;
  const { axes } = frame.grid;
  const cut = axes.length === 3 ? slice.axis : 2;
  const [first, second] = [0, 1, 2].filter((axis) => axis !== cut);
  const [across, up] = [axes[first], axes[second]];
  const strides = [1, axes[0].nodes.length, axes[0].nodes.length * axes[1].nodes.length];
  const layer = Math.round(slice.share * ((axes.at(cut)?.nodes.length ?? 1) - 1));

  const values = valuesOf(frame, name);
  const rows = Array.from(up.nodes, (_, j) => {
    const start = layer * strides[cut] + j * strides[second];
    if (first === 0) return values.subarray(start, start + across.nodes.length);
    return across.nodes.map((_, i) => values[start + i * strides[first]]);
  });
  const plot = inProportion(room, across.range, up.range);
  const { box } = plot;
  drawHeatMap(sheet, plot, { xs: across.nodes, ys: up.nodes, rows }, scene);
  drawAxes(sheet, plot, { x: across.name, y: up.name });
  drawColourBar(sheet, box, scene, name);
  const place = cut in axes ? `${axes[cut].name} = ${shortNumber(axes[cut].nodes[layer])},  ` : '';
  const caption = `${place}t = ${shortNumber(frame.time)}`;
  write(sheet, caption, [box.left + box.width / 2, box.top - 15], 'center', sheet.faintInk);

  const pixelsPerUnit = box.width / (across.range[1] - across.range[0]);
  return {
    box,
    distancesFrom: (x, y) =>
      axes.map(({ nodes }, axis) =>
        nodes.map((node) => {
          if (axis === first) return Math.abs(pixelX(plot, node) - x);
          if (axis === second) return Math.abs(pixelY(plot, node) - y);
          return Math.abs(node - nodes[layer]) * pixelsPerUnit;
        }),
      ),
  };
}
