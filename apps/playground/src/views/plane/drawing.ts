import type { Portrait } from '@nagumo/stability';
import { seriesColour } from '../../draw/colour-maps.js';
import type { Sheet } from '../../draw/sheet.js';
import { themeColour } from '../../page/dom.js';
import { drawAxes, type Frame } from '../common/axes.js';
import { legendKey } from '../common/controls.js';
import { dot, stroke, type Pixel } from '../common/surface.js';
import type { Orbit } from './orbit.js';
import type { Cycle, Survey } from './tasks.js';

export interface Scene {
  readonly names: readonly string[];
  readonly survey: Survey;
  readonly orbits: readonly Orbit[];
  readonly cycle?: Cycle;
}

const CYCLE_COLOUR = seriesColour(2);

export function legendOf({ names, survey, cycle }: Scene): HTMLElement[] {
  const nullclines = survey.section.fields.map((field, k) =>
    legendKey(`${names[field]}′ = 0`, seriesColour(k)),
  );
  return [
    ...nullclines,
    legendKey('trajectory', 'var(--ink)'),
    ...(cycle ? [legendKey('limit cycle', CYCLE_COLOUR)] : []),
    legendKey('stable', 'var(--ink)', 'dot'),
    legendKey('not stable', 'var(--ink)', 'ring'),
  ];
}

/** Arrows of one length, which give the direction alone. */
function drawFlow({ pen, width, height }: Sheet, frame: Frame, flow: Portrait['flow']): void {
  const half = Math.min(7, Math.min(width, height) / 64);
  const [xPixels, yPixels] = [frame.x, frame.y].map((scale) => scale(1) - scale(0));
  const arrows = flow.flatMap(({ at, rate }) => {
    if (rate[0] === 0 && rate[1] === 0) return [];
    const [x, y] = frame.place(...at);
    const angle = Math.atan2(yPixels * rate[1], xPixels * rate[0]);
    const [cos, sin] = [half * Math.cos(angle), half * Math.sin(angle)];
    const point = (ahead: number, aside: number): Pixel => [
      x + ahead * cos - aside * sin,
      y + ahead * sin + aside * cos,
    ];
    return [
      [point(-1, 0), point(1, 0)],
      [point(0.4, 0.35), point(1, 0), point(0.4, -0.35)],
    ];
  });
  pen.globalAlpha = 0.45;
  stroke(pen, arrows, themeColour('--faint-ink'), 1);
  pen.globalAlpha = 1;
}

export function drawScene(sheet: Sheet, { names, survey, orbits, cycle }: Scene): Frame {
  const { pen } = sheet;
  const { fields, ranges } = survey.section;
  const [across, up] = fields.map((field, k) => ({ label: names[field], range: ranges[k] }));
  const frame = drawAxes(sheet, across, up);
  const [ink, paper] = [themeColour('--ink'), themeColour('--panel')];
  const projected = (values: readonly (readonly number[])[]): Pixel[] =>
    values[fields[0]].map((x, k) => frame.place(x, values[fields[1]][k]));

  drawFlow(sheet, frame, survey.portrait.flow);
  survey.portrait.nullclines.forEach((segments, k) => {
    const lines = segments.map((ends) => ends.map((end) => frame.place(...end)));
    stroke(pen, lines, seriesColour(k), 2.2);
  });
  for (const { values } of orbits) {
    const points = projected(values);
    stroke(pen, [points], ink, 1);
    if (points.length > 0) dot(pen, points[0], 2.5, ink);
  }
  if (cycle) {
    const points = projected(names.map((name) => cycle.course.state[name]));
    stroke(pen, [points], CYCLE_COLOUR, 3);
    dot(pen, points[0], 5, CYCLE_COLOUR);
  }
  for (const { values, verdict } of survey.states) {
    const at = frame.place(values[fields[0]], values[fields[1]]);
    dot(pen, at, 7, paper);
    dot(pen, at, 5.5, ink);
    if (verdict !== 'stable') dot(pen, at, 3.5, paper);
  }
  return frame;
}
