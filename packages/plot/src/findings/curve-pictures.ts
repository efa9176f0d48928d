import type { CurveMoment } from '@nagumo/core';
import { layOut, type Figure } from '../figure/layout.js';
import type { Extent } from '../figure/resample.js';
import type { Canvas } from '../raster/canvas.js';
import { mix, PAPER, type Colour } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { shadeOf } from '../raster/tubes.js';
import { animate, MOST_ANIMATION_FRAMES, timeCaptions } from '../run/animation.js';
import { EvenSample } from '../run/thinning.js';
import { colourOfCurve, obliquePanel, topPanel } from './box-panel.js';

const STILL_SIZE = 520;
const ANIMATION_SIZE = 360;
/** What is left of a GIF's palette beside the tints of the text. */
const PALETTE_ROOM = 220;

interface Stage {
  readonly figure: Figure;
  readonly show: (canvas: Canvas, moment: CurveMoment) => void;
}

function stageOf(
  title: string,
  axes: readonly Extent[],
  size: number,
  captions: readonly string[],
): Stage {
  const radius = size / 90;
  const panels =
    axes.length === 3
      ? [topPanel(axes, size, radius, 'from above'), obliquePanel(axes, size, 0.8 * radius)]
      : [topPanel(axes, size, 1.2)];
  const figure = layOut({ title, panels, columns: 2, captions });
  return {
    figure,
    show(canvas, { curves }) {
      panels.forEach((panel, index) => panel.drawCurves(canvas, figure.areas[index], curves));
    },
  };
}

/** The shades of each tube, and the tints of its rim on paper. */
function paletteOf(moments: readonly CurveMoment[]): Colour[] {
  const colours = new Set(
    moments.flatMap(({ curves }) => curves.map(({ id }) => colourOfCurve(id))),
  );
  const rims = [0.25, 0.5, 0.75];
  const length = Math.min(32, Math.floor(PALETTE_ROOM / colours.size) - rims.length);
  return [...colours].flatMap((colour) => [
    ...Array.from({ length }, (_, level) => shadeOf(colour, level / (length - 1))),
    ...rims.map((opacity) => mix(PAPER, shadeOf(colour, 0.4), opacity)),
  ]);
}

/** A PNG of the last moment that has a curve, or else of the last. */
export function drawLastCurves(
  title: string,
  axes: readonly Extent[],
  moments: readonly CurveMoment[],
): Uint8Array {
  const moment = moments.findLast(({ curves }) => curves.length > 0) ?? moments[moments.length - 1];
  const captions = timeCaptions([moment.time]);
  const { figure, show } = stageOf(title, axes, STILL_SIZE, captions);
  show(figure.canvas, moment);
  figure.drawCaption(figure.canvas, captions[0]);
  return encodePng(figure.canvas);
}

export function animateCurves(
  title: string,
  axes: readonly Extent[],
  all: readonly CurveMoment[],
): Uint8Array {
  const sample = new EvenSample(MOST_ANIMATION_FRAMES, (moment: CurveMoment) => moment);
  for (const moment of all) sample.add(moment);
  const moments = sample.items();
  const captions = timeCaptions(moments.map(({ time }) => time));
  const { figure, show } = stageOf(title, axes, ANIMATION_SIZE, captions);
  return animate(figure, captions, paletteOf(moments), (canvas, index) =>
    show(canvas, moments[index]),
  );
}
