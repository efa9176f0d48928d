// The density of two fields, or of the only one: at the end, and in motion.
import { createHeatMap, quantise } from '../figure/heat-map.js';
import { layOut, type Figure } from '../figure/layout.js';
import { createLinePanel, type Series } from '../figure/line-chart.js';
import { unite, type Range } from '../figure/scale.js';
import type { Canvas } from '../raster/canvas.js';
import {
  GRID_LINE,
  sampleColourMap,
  seriesColour,
  tintsOf,
  type Colour,
  type ColourMapName,
} from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { animate, MOST_ANIMATION_FRAMES, timeCaptions } from '../run/animation.js';
import { EvenSample } from '../run/thinning.js';
import { centresOf, type DrawnFrame, type DrawnMarginal, type PopulationView } from './frame.js';
import { planeOfPixels } from './pixels.js';

const SIZE = { width: 520, height: 420 };
const UNIT: Range = [0, 1];

interface Scene {
  readonly figure: Figure;
  readonly colours: readonly Colour[];
  readonly drawMoment: (canvas: Canvas, index: number) => void;
}

function planeScene(
  title: string,
  marginals: readonly DrawnMarginal[],
  captions: readonly string[],
  colourMap: ColourMapName,
): Scene {
  const [x, y] = marginals[0].fields.map((name, axis) => ({
    name,
    range: unite(marginals.map(({ ranges }) => ranges[axis])),
  }));
  const colours = sampleColourMap(colourMap, 128);
  const panel = createHeatMap({
    ...SIZE,
    title: 'density over its peak',
    x,
    y,
    range: UNIT,
    colours,
    colourBar: true,
  });
  const figure = layOut({ title, panels: [panel], columns: 1, captions });
  const drawMoment = (canvas: Canvas, index: number): void => {
    const values = planeOfPixels(marginals[index], [x.range, y.range], SIZE);
    panel.drawImage(canvas, figure.areas[0], quantise(values, UNIT));
  };
  return { figure, colours, drawMoment };
}

function lineScene(
  title: string,
  marginals: readonly DrawnMarginal[],
  captions: readonly string[],
): Scene {
  const series = marginals.map((marginal): Series => ({
    x: centresOf(marginal, 0),
    y: marginal.density,
  }));
  // A narrow start would flatten all that follows, so the highest few peaks may leave the picture.
  const peaks = marginals.map(({ density }) => Math.max(...density)).sort((a, b) => a - b);
  const top =
    1.1 * Math.min(peaks[peaks.length - 1], 3 * peaks[Math.floor((peaks.length - 1) / 2)]);
  const panel = createLinePanel(
    { x: { label: marginals[0].fields[0] }, y: { label: 'density', range: [0, top] }, series },
    SIZE,
  );
  const figure = layOut({ title, panels: [panel], columns: 1, captions });
  const drawMoment = (canvas: Canvas, index: number): void =>
    panel.drawSeries(canvas, figure.areas[0], [series[index]]);
  return { figure, colours: [GRID_LINE, ...tintsOf(seriesColour(0), 24)], drawMoment };
}

export function densityView(title: string, colourMap: ColourMapName): PopulationView {
  const history = new EvenSample(MOST_ANIMATION_FRAMES, ({ time, marginals }: DrawnFrame) => ({
    time,
    marginal: marginals.find(({ fields }) => fields.length === 2) ?? marginals.at(0),
  }));
  return {
    add: (frame) => history.add(frame),
    draw() {
      const moments = history.items();
      const marginals = moments.flatMap(({ marginal }) => marginal ?? []);
      if (marginals.length === 0) return [];
      const captions = timeCaptions(moments.map(({ time }) => time));
      const sceneOf = marginals[0].fields.length === 2 ? planeScene : lineScene;

      const { figure, drawMoment } = sceneOf(
        title,
        marginals.slice(-1),
        captions.slice(-1),
        colourMap,
      );
      drawMoment(figure.canvas, 0);
      figure.drawCaption(figure.canvas, captions[captions.length - 1]);
      const still = {
        name: 'density.png',
        description: 'the density at the end',
        bytes: encodePng(figure.canvas),
      };
      if (moments.length < 2) return [still];

      const film = sceneOf(title, marginals, captions, colourMap);
      const bytes = animate(film.figure, captions, film.colours, film.drawMoment);
      return [still, { name: 'density.gif', description: 'the density in motion', bytes }];
    },
  };
}
