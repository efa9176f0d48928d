import { createHeatMap, quantise } from '../figure/heat-map.js';
import { layOut } from '../figure/layout.js';
import { stackPanels } from '../figure/line-chart.js';
import { pixelWeights, resampleColumns } from '../figure/resample.js';
import { unite, type Range } from '../figure/scale.js';
import { sampleColourMap, type ColourMapName } from '../raster/colour.js';
import { encodePng } from '../raster/encode.js';
import { EvenSample } from '../run/thinning.js';
import type { DrawnFrame, PopulationView } from './frame.js';
import { lineOfPixels } from './pixels.js';

const MOST_TIMES = 768;
const UNIT: Range = [0, 1];

type Moment = Pick<DrawnFrame, 'time' | 'marginals'>;

/** The density of each single field against time. */
export function marginalsView(title: string, colourMap: ColourMapName): PopulationView {
  const history = new EvenSample<DrawnFrame, Moment>(MOST_TIMES, ({ time, marginals }) => ({
    time,
    marginals: marginals.filter(({ fields }) => fields.length === 1),
  }));
  return {
    add: (frame) => history.add(frame),
    draw() {
      const moments = history.items();
      const count = moments[0].marginals.length;
      if (moments.length < 2 || count === 0) return [];
      const nodes = moments.map(({ time }) => time);
      const x = { name: 't', range: [nodes[0], nodes[nodes.length - 1]] as Range, nodes };
      const { columns, width, height } = stackPanels(count, { width: 760, height: 380 });
      const colours = sampleColourMap(colourMap, 256);

      const maps = moments[0].marginals.map(({ fields: [name] }, index) => {
        const marginals = moments.map((moment) => moment.marginals[index]);
        const range = unite(marginals.map(({ ranges }) => ranges[0]));
        const byTime = new Float64Array(width * height);
        resampleColumns(
          marginals.map((marginal) => lineOfPixels(marginal, range, height)),
          pixelWeights(x, width),
          byTime,
        );
        const values = byTime.map(
          (_, pixel) => byTime[(pixel % width) * height + Math.floor(pixel / width)],
        );
        const panel = createHeatMap({
          width,
          height,
          title: '',
          x,
          y: { name, range },
          range: UNIT,
          colours,
          colourBar: true,
        });
        return { panel, image: quantise(values, UNIT) };
      });
      const panels = maps.map(({ panel }) => panel);
      const { canvas, areas } = layOut({
        title: `${title}: density over its peak at each time`,
        panels,
        columns,
      });
      maps.forEach(({ panel, image }, index) => panel.drawImage(canvas, areas[index], image));
      return [
        {
          name: 'marginals.png',
          description: 'the density of each field against time',
          bytes: encodePng(canvas),
        },
      ];
    },
  };
}
