import { drawLineChart, type ChartPanel } from '../figure/line-chart.js';
import { formatNumber } from '../figure/scale.js';
import { Envelope } from './thinning.js';
import type { View, ViewOptions } from './view.js';

/** More fields than this share one panel. */
const MOST_PANELS = 12;

/** The fields of an ODE against time. */
export function seriesView({ title, fields }: ViewOptions): View {
  const envelopes = fields.map(() => new Envelope());
  return {
    add(frame) {
      fields.forEach((field, index) => envelopes[index].add(frame.time, frame.fields[field][0]));
    },
    draw() {
      const curves = envelopes.map((envelope) => envelope.curve());
      const x = { label: 't' };
      const panels: ChartPanel[] =
        fields.length <= MOST_PANELS
          ? fields.map((label, index) => ({ x, y: { label }, series: [curves[index]] }))
          : [{ x, series: fields.map((name, index) => ({ name, ...curves[index] })) }];
      const bytes = drawLineChart({ title, panels });
      return [{ name: 'series.png', description: 'the fields against time', bytes }];
    },
  };
}

/** A panel for each field, with a curve for each probe. */
export function probeView(
  { title, fields }: ViewOptions,
  coordinates: readonly string[],
  probes: readonly (readonly number[])[],
): View {
  const names = probes.map((position) =>
    coordinates.map((name, axis) => `${name} = ${formatNumber(position[axis])}`).join(', '),
  );
  const envelopes = fields.map(() => probes.map(() => new Envelope()));
  return {
    add(frame) {
      fields.forEach((field, index) => {
        frame.probes.forEach((values, probe) => {
          envelopes[index][probe].add(frame.time, values[field]);
        });
      });
    },
    draw() {
      const panels = fields.map((label, index) => ({
        x: { label: 't' },
        y: { label },
        series: names.map((name, probe) => ({ name, ...envelopes[index][probe].curve() })),
      }));
      const bytes = drawLineChart({ title, panels });
      return [{ name: 'probes.png', description: 'the probes against time', bytes }];
    },
  };
}
