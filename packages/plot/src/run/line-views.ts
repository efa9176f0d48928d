// Pictures of a run on one axis.
import type { Frame, GridAxis } from '@nagumo/core';
import { createHeatMap, quantise } from '../figure/heat-map.js';
import { layOut, type Figure } from '../figure/layout.js';
import { createLinePanel, stackPanels, type Series } from '../figure/line-chart.js';
import { pixelWeights, resampleColumns, resampleRow, type SampleAxis } from '../figure/resample.js';
import { EMPTY_RANGE, linearScale, rangeOf, unite, type Range } from '../figure/scale.js';
import type { Canvas } from '../raster/canvas.js';
import { sampleColourMap, seriesColour, tintsOf } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { animate, MOST_ANIMATION_FRAMES, timeCaptions } from './animation.js';
import { Envelope, EvenSample } from './thinning.js';
import type { Picture, View, ViewOptions } from './view.js';

/** Each field in colour, over position and time. */
export function spaceTimeView({ title, fields, colourMap }: ViewOptions, axis: GridAxis): View {
  const columns = Math.ceil(Math.sqrt(fields.length));
  const width = Math.max(160, Math.min(720, Math.round(1040 / columns)));
  const height = Math.round(Math.min(480, 0.9 * width));
  const across = pixelWeights(axis, width);
  function rowOf(values: Float64Array): Float64Array {
    const row = new Float64Array(width);
    resampleRow(values, across, row);
    return row;
  }
  const ranges = fields.map(() => EMPTY_RANGE);
  const history = new EvenSample(2 * height, (frame: Frame) => ({
    time: frame.time,
    rows: fields.map((field) => rowOf(frame.fields[field])),
  }));

  return {
    add(frame) {
      history.add(frame);
      fields.forEach((field, index) => {
        ranges[index] = unite([ranges[index], rangeOf(frame.fields[field])]);
      });
    },
    draw() {
      const moments = history.items();
      const nodes = moments.map(({ time }) => time);
      const { range } = linearScale(rangeOf(nodes));
      const time: SampleAxis = { name: 't', range, nodes, stepped: true };
      const up = pixelWeights(time, height);

      const colours = sampleColourMap(colourMap, 256);
      const common = { x: axis, y: time, width, height, colours, colourBar: true };
      const panels = fields.map((field, index) =>
        createHeatMap({ ...common, title: field, range: ranges[index] }),
      );
      const { canvas, areas } = layOut({ title, panels, columns });
      panels.forEach((panel, index) => {
        const pixels = new Float64Array(width * height);
        resampleColumns(
          moments.map(({ rows }) => rows[index]),
          up,
          pixels,
        );
        panel.drawImage(canvas, areas[index], quantise(pixels, ranges[index]));
      });
      const description = 'the fields over space and time';
      return [{ name: 'space-time.png', description, bytes: encodePng(canvas) }];
    },
  };
}

const PROFILE_GROUPS = 1024;

interface Profiles {
  readonly time: number;
  readonly curves: readonly Series[];
}

/** Each field as a curve: at the end, and in motion. */
export function profileView({ title, fields }: ViewOptions, axis: GridAxis): View {
  const { columns, ...size } = stackPanels(fields.length, { width: 600, height: 240 });

  function thin(values: Float64Array): Series {
    if (values.length <= 2 * PROFILE_GROUPS) return { x: axis.nodes, y: values };
    const envelope = new Envelope(PROFILE_GROUPS);
    values.forEach((value, node) => envelope.add(axis.nodes[node], value));
    const { x, y } = envelope.curve();
    return { x: Float64Array.from(x), y: Float64Array.from(y) };
  }
  const history = new EvenSample(MOST_ANIMATION_FRAMES, (frame: Frame): Profiles => ({
    time: frame.time,
    curves: fields.map((field) => thin(frame.fields[field])),
  }));

  /** A figure whose axes suit all of the moments, and a way to draw one of them. */
  function prepare(
    moments: readonly Profiles[],
    captions: readonly string[],
  ): { figure: Figure; drawMoment: (canvas: Canvas, moment: number) => void } {
    const x: { label: string; range: Range } = { label: axis.name, range: axis.range };
    const panels = fields.map((label, index) => {
      const series = moments.map(({ curves }) => curves[index]);
      return createLinePanel({ x, y: { label }, series }, size);
    });
    const figure = layOut({ title, panels, columns, captions });
    const drawMoment = (canvas: Canvas, moment: number): void =>
      panels.forEach((panel, index) => {
        panel.drawSeries(canvas, figure.areas[index], [moments[moment].curves[index]]);
      });
    return { figure, drawMoment };
  }

  return {
    add: (frame) => history.add(frame),
    draw() {
      const moments = history.items();
      const captions = timeCaptions(moments.map(({ time }) => time));
      const last = prepare(moments.slice(-1), captions.slice(-1));
      last.drawMoment(last.figure.canvas, 0);
      last.figure.drawCaption(last.figure.canvas, captions[captions.length - 1]);
      const bytes = encodePng(last.figure.canvas);
      const still: Picture = { name: 'fields.png', description: 'the last frame', bytes };
      if (moments.length < 2) return [still];

      const { figure, drawMoment } = prepare(moments, captions);
      const film = animate(figure, captions, tintsOf(seriesColour(0), 8), drawMoment);
      return [still, { name: 'fields.gif', description: 'the run in motion', bytes: film }];
    },
  };
}
