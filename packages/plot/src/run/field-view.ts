// Pictures of a run on two or three axes, or on a tree.
import type { Frame } from '@nagumo/core';
import type { Size } from '../figure/axes.js';
import { createHeatMap, quantise, type Image } from '../figure/heat-map.js';
import { layOut, type Figure } from '../figure/layout.js';
import { rangeOf, unite } from '../figure/scale.js';
import type { Canvas } from '../raster/canvas.js';
import { sampleColourMap, type Colour } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { animate, MOST_ANIMATION_FRAMES, timeCaptions } from './animation.js';
import { arrange, type Plane } from './planes.js';
import { EvenSample } from './thinning.js';
import type { Picture, View, ViewOptions } from './view.js';

const STILL_ROOM = { width: 1280, height: 760 };
const ANIMATION_ROOM = { width: 820, height: 480 };
/** Three slices of a field lie side by side, so they need more. */
const SLICE_ANIMATION_ROOM = { width: 900, height: 540 };
/** Few enough to compress well, and enough to look smooth. */
const ANIMATION_COLOURS = 64;
const MOST_KEPT_PIXELS = 32e6;

interface Moment {
  readonly time: number;
  /** By field, then by plane. */
  readonly images: readonly (readonly Image[])[];
}

/** The panels of all fields at one size. */
interface Sheet {
  readonly pixels: number;
  readonly capture: (frame: Frame) => Moment;
  /** A figure in which each field has one colour scale for all of the moments. */
  prepare(
    moments: readonly Moment[],
    captions: readonly string[],
    colours: readonly Colour[],
  ): { figure: Figure; drawMoment: (canvas: Canvas, moment: number) => void };
}

function createSheet({ title, fields }: ViewOptions, planes: readonly Plane[], room: Size): Sheet {
  const { columns, sizes } = arrange(planes, fields.length, room);
  const resamplers = planes.map((plane, index) => plane.resampler(sizes[index]));

  function imageOf(field: Float64Array, plane: number): Image {
    const values = planes[plane].extract(field);
    return quantise(resamplers[plane](values), rangeOf(values));
  }

  return {
    pixels: fields.length * sizes.reduce((sum, { width, height }) => sum + width * height, 0),
    capture: (frame) => ({
      time: frame.time,
      images: fields.map((field) => planes.map((_, plane) => imageOf(frame.fields[field], plane))),
    }),
    prepare(moments, captions, colours) {
      const panels = fields.flatMap((field, index) => {
        const shown = moments.flatMap(({ images }) => images[index]);
        const range = unite(shown.map((image) => image.range));
        return planes.map(({ x, y, position }, plane) => {
          const { stretched, ...size } = sizes[plane];
          const name = position ? `${field} at ${position}` : field;
          const heading = stretched ? `${name} (not to scale)` : name;
          const colourBar = plane === planes.length - 1;
          return createHeatMap({ ...size, title: heading, x, y, range, colours, colourBar });
        });
      });
      const figure = layOut({ title, panels, columns, captions });
      const drawMoment = (canvas: Canvas, moment: number): void =>
        moments[moment].images.flat().forEach((image, index) => {
          panels[index].drawImage(canvas, figure.areas[index], image);
        });
      return { figure, drawMoment };
    },
  };
}

/** Each field in colour: at the end, and in motion. */
export function fieldView(options: ViewOptions, planes: readonly Plane[], first: Frame): View {
  const room = planes.length > 1 ? SLICE_ANIMATION_ROOM : ANIMATION_ROOM;
  const filmSheet = createSheet(options, planes, room);
  const affordable = Math.max(8, Math.floor(MOST_KEPT_PIXELS / filmSheet.pixels));
  const history = new EvenSample(Math.min(MOST_ANIMATION_FRAMES, affordable), filmSheet.capture);
  let last = first;

  function drawStill(caption: string): Picture {
    const sheet = createSheet(options, planes, STILL_ROOM);
    const colours = sampleColourMap(options.colourMap, 256);
    const { figure, drawMoment } = sheet.prepare([sheet.capture(last)], [caption], colours);
    drawMoment(figure.canvas, 0);
    figure.drawCaption(figure.canvas, caption);
    return { name: 'fields.png', description: 'the last frame', bytes: encodePng(figure.canvas) };
  }

  return {
    add(frame) {
      history.add(frame);
      last = frame;
    },
    draw() {
      const moments = history.items();
      const captions = timeCaptions(moments.map(({ time }) => time));
      const still = drawStill(captions[captions.length - 1]);
      if (moments.length < 2) return [still];

      const colours = sampleColourMap(options.colourMap, ANIMATION_COLOURS);
      const { figure, drawMoment } = filmSheet.prepare(moments, captions, colours);
      const bytes = animate(figure, captions, colours, drawMoment);
      return [still, { name: 'fields.gif', description: 'the run in motion', bytes }];
    },
  };
}
