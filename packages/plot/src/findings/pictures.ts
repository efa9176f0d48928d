// The pictures of what an observer has found, whoever wrote the observer.
import type { Findings, Frame, Problem } from '@nagumo/core';
import { drawLineChart } from '../figure/line-chart.js';
import { fieldView } from '../run/field-view.js';
import { planesOf } from '../run/planes.js';
import { treePlane } from '../run/tree-plane.js';
import type { Picture } from '../run/view.js';
import { animateCurves, drawLastCurves } from './curve-pictures.js';
import { drawTableChart } from './table-chart.js';

export interface PlannedPicture extends Omit<Picture, 'bytes'> {
  /** `last` is the run's latest frame. It gives nothing if there is nothing to show. */
  draw(last: Frame): Uint8Array | undefined;
}

function drawMaps(problem: Problem, title: string, maps: Frame['fields'], last: Frame): Uint8Array {
  const { axes } = last.grid;
  if (axes.length === 1 && !problem.morphology) {
    const panels = Object.entries(maps).map(([label, y]) => ({
      x: { label: axes[0].name },
      y: { label },
      series: [{ x: axes[0].nodes, y }],
    }));
    return drawLineChart({ title, panels });
  }
  const planes = problem.morphology ? [treePlane(problem.morphology)] : planesOf(last.grid);
  const frame = { ...last, fields: maps };
  const view = fieldView({ title, fields: Object.keys(maps), colourMap: 'viridis' }, planes, frame);
  view.add(frame);
  return view.draw()[0].bytes;
}

/** The names begin with `stem`, and depend only on which parts the findings have. */
export function planFindingPictures(
  problem: Problem,
  { curves, tables = {}, maps }: Findings,
  { stem, title }: { readonly stem: string; readonly title: string },
): PlannedPicture[] {
  const { axes } = problem;
  const pictures: PlannedPicture[] = [];
  if (curves && axes.length >= 2) {
    const { description, moments } = curves;
    pictures.push(
      {
        name: `${stem}.png`,
        description: `${description}, as last seen`,
        draw: () => (moments.length > 0 ? drawLastCurves(title, axes, moments) : undefined),
      },
      {
        name: `${stem}.gif`,
        description: `${description} in motion`,
        draw: () => (moments.length > 1 ? animateCurves(title, axes, moments) : undefined),
      },
    );
  }
  for (const [key, table] of Object.entries(tables)) {
    const { chart, description, rows } = table;
    if (!chart) continue;
    const draw = (): Uint8Array | undefined =>
      rows.length > 0 ? drawTableChart(title, table, chart) : undefined;
    pictures.push({ name: `${stem}-${key}.png`, description, draw });
  }
  if (maps && axes.length > 0) {
    const draw = (last: Frame): Uint8Array =>
      drawMaps(problem, `${title}: ${maps.description}`, maps.values, last);
    pictures.push({ name: `${stem}-maps.png`, description: maps.description, draw });
  }
  return pictures;
}
