import { layOut } from '../figure/layout.js';
import { createLinePanel } from '../figure/line-chart.js';
import { formatNumber, linearScale, rangeOf, unite } from '../figure/scale.js';
import type { Point } from '../raster/canvas.js';
import { seriesColour } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { strokeCoverage } from '../raster/shapes.js';
import type { DrawnFrame, PopulationView } from './frame.js';

const SIZE = { width: 640, height: 520 };
const ELLIPSE_SIDES = 32;
const DOT = 3;

type Particles = NonNullable<DrawnFrame['particles']>;

/** A particle's centre, or for a Gaussian its outline at one standard deviation, in two of d fields. */
function outlineOf(
  { centres, covariances }: Particles,
  n: number,
  d: number,
  [i, j]: readonly number[],
): Point[] {
  const [x, y] = [centres[n * d + i], centres[n * d + j]];
  if (!covariances) return [[x, y]];
  const entry = (row: number, column: number): number => covariances[(n * d + row) * d + column];
  // The Cholesky factor [[a, 0], [b, c]] maps the unit circle to the ellipse.
  const a = Math.sqrt(entry(i, i));
  const b = a > 0 ? entry(i, j) / a : 0;
  const c = Math.sqrt(Math.max(0, entry(j, j) - b * b));
  return Array.from({ length: ELLIPSE_SIDES + 1 }, (_, side) => {
    const angle = (2 * Math.PI * side) / ELLIPSE_SIDES;
    return [x + a * Math.cos(angle), y + b * Math.cos(angle) + c * Math.sin(angle)];
  });
}

/** The particles of the last frame, in the plane of its joint density. Heavier ones are darker. */
export function particlesView(title: string, fields: readonly string[]): PopulationView {
  let last: DrawnFrame | undefined;
  return {
    add: (frame) => void (last = frame),
    draw() {
      const plane = last?.marginals.find((marginal) => marginal.fields.length === 2)?.fields;
      if (!last?.particles || !plane) return [];
      const { particles, time } = last;
      const axes = plane.map((name) => fields.indexOf(name));
      const outlines = Array.from(particles.weights, (_, n) =>
        outlineOf(particles, n, fields.length, axes),
      );
      const [x, y] = plane.map((label, axis) => {
        const [low, high] = unite(
          outlines.map((outline) => rangeOf(outline.map((point) => point[axis]))),
        );
        const margin = 0.04 * (high - low) || 1;
        return { label, range: [low - margin, high + margin] as const };
      });
      const panel = createLinePanel({ x, y, series: [] }, SIZE);
      const caption = `${outlines.length} particles at t = ${formatNumber(time)}`;
      const figure = layOut({ title, panels: [panel], columns: 1, captions: [caption] });
      figure.drawCaption(figure.canvas, caption);

      const [area] = figure.areas;
      const [across, up] = [linearScale(x.range), linearScale(y.range)];
      const heaviest = rangeOf(particles.weights)[1];
      outlines.forEach((outline, n) => {
        const points = outline.map(([u, v]): Point => [
          area.left + across.fractionOf(u) * area.width,
          area.top + (1 - up.fractionOf(v)) * area.height,
        ]);
        const [thickness, opacity] =
          points.length > 1
            ? [1.2, 0.1 + 0.9 * Math.sqrt(particles.weights[n] / heaviest)]
            : [DOT, 0.5];
        figure.canvas.paint(strokeCoverage([points], thickness, area), seriesColour(0), opacity);
      });
      return [
        {
          name: 'particles.png',
          description: 'the particles at the end',
          bytes: encodePng(figure.canvas),
        },
      ];
    },
  };
}
