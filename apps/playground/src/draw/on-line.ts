import { namesIn, valuesOf } from '../live/history.js';
import { drawAxes, pixelX, pixelY, type Box } from './axes.js';
import { seriesColour } from './colour-maps.js';
import { drawColourBar, drawHeatMap } from './heat-map.js';
import { drawLines } from './lines.js';
import { rangeOf } from './range.js';
import { stacked, timeWindow, type Scene, type Surface } from './scene.js';
import type { Sheet } from './sheet.js';

/** Another field is drawn beside the chosen one unless it would widen the scale by more than this. */
const MOST_WIDENING = 3;

/** The present profile, above the chosen field's past in x and t. */
export function drawOnLine(sheet: Sheet, room: Box, scene: Scene): Surface {
  const { frame, name, range } = scene;
  const [{ nodes, range: x, name: xLabel }] = frame.grid.axes;
  const history = scene.history.filter((earlier) => valuesOf(earlier, name));
  const [upperBox, lowerBox] = stacked(room, [2, 3], 38);

  const pastOf = (shown: string): Float64Array[] =>
    history.map((earlier) => valuesOf(earlier, shown)).filter(Boolean);
  const lines = namesIn(frame)
    .map((shown, i) => ({ name: shown, colour: seriesColour(i), values: valuesOf(frame, shown) }))
    .filter((line) => {
      const [lower, upper] = rangeOf([range, ...pastOf(line.name)]);
      return upper - lower <= MOST_WIDENING * (range[1] - range[0]);
    });
  const y = rangeOf(lines.flatMap((line) => pastOf(line.name)));
  drawLines(sheet, upperBox, { xs: nodes, x, y, lines });

  const plot = { box: lowerBox, x, y: timeWindow(scene) };
  drawAxes(sheet, plot, { x: xLabel, y: 't', hasGrid: true });
  const top = Math.round(pixelY(plot, frame.time));
  const box = { ...lowerBox, top, height: lowerBox.top + lowerBox.height - top };
  const table = { xs: nodes, ys: history.map(({ time }) => time), rows: pastOf(name) };
  if (box.height > 0) drawHeatMap(sheet, { box, x, y: [plot.y[0], frame.time] }, table, scene);
  drawColourBar(sheet, lowerBox, scene, name);
  return {
    box: lowerBox,
    distancesFrom: (pointer) => [nodes.map((node) => Math.abs(pixelX(plot, node) - pointer))],
  };
}
