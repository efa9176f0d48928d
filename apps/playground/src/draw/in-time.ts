import { namesIn, valuesOf } from '../live/history.js';
import { shortNumber, write, type Box } from './axes.js';
import { seriesColour } from './colour-maps.js';
import { drawLines } from './lines.js';
import { stacked, timeWindow, type Scene } from './scene.js';
import type { Sheet } from './sheet.js';

const LEAST_PANEL_HEIGHT = 70;

/** A cell's fields against time: each on its own scale if there is room. */
export function drawCell(sheet: Sheet, room: Box, scene: Scene): undefined {
  const { history, frame } = scene;
  const lines = namesIn(frame).map((name, index) => ({
    name,
    colour: seriesColour(index),
    values: history.map((earlier) => valuesOf(earlier, name)?.[0] ?? NaN),
  }));
  const hasRoom = room.height / lines.length >= LEAST_PANEL_HEIGHT;
  const groups = hasRoom ? lines.map((line) => [line]) : [lines];
  const xs = history.map(({ time }) => time);
  const boxes = stacked(room, Array<number>(groups.length).fill(1), 30);
  groups.forEach((group, i) => {
    const xLabel = i === groups.length - 1 ? 't' : undefined;
    drawLines(sheet, boxes[i], { xs, x: timeWindow(scene), xLabel, lines: group });
  });
}

export function drawProbes(sheet: Sheet, box: Box, scene: Scene): void {
  const { problem, history, name } = scene;
  const lines = problem.probes.map((point, probe) => ({
    name: `${name} at (${point.map((x) => shortNumber(x, 3)).join(', ')})`,
    colour: seriesColour(probe),
    values: history.map(({ probes }) => probes[probe]?.[name] ?? NaN),
  }));
  const xs = history.map(({ time }) => time);
  drawLines(sheet, box, { xs, x: timeWindow(scene), xLabel: 't', lines });
}

/** The solution of a system that has no time in it. */
export function drawRoot(sheet: Sheet, { left, top, height }: Box, { frame }: Scene): undefined {
  const names = namesIn(frame);
  const spacing = Math.min(32, height / (names.length + 1));
  write(sheet, 'These equations hold no time. Their root is', [left, top], 'left', sheet.faintInk);
  sheet.pen.font = `${Math.min(18, 0.8 * spacing)}px ui-monospace, monospace`;
  names.forEach((name, i) => {
    const text = `${name} = ${shortNumber(valuesOf(frame, name)[0], 7)}`;
    write(sheet, text, [left, top + (i + 1) * spacing], 'left', sheet.ink);
  });
}
