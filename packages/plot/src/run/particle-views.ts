// Pictures of a run whose space is made of particles.
import type { Frame, Particles, Problem } from '@nagumo/core';
import { drawLineChart, type ChartPanel } from '../figure/line-chart.js';
import { formatNumber } from '../figure/scale.js';
import { Envelope, EvenSample } from './thinning.js';
import type { View, ViewOptions } from './view.js';

export const PARTICLE_PICTURES = ['particles.png', 'measures.png'];

/** The tracks show at most so many frames, and so many particles of each. */
const MOST_MOMENTS = 48;
const MOST_TRACKS = 20;

function evenlyChosen(values: Float64Array, most: number): number[] {
  const length = Math.min(values.length, most);
  return Array.from({ length }, (_, i) => values[Math.floor(((i + 0.5) * values.length) / length)]);
}

function scatter({ values }: Particles, x: string, y: string): ChartPanel {
  const series = [{ x: values[x], y: values[y], style: 'markers' as const }];
  return { x: { label: x }, y: { label: y }, series };
}

/**
 * The particles of the last frame, along the first axis. Below that come the plane of the first two
 * fields or, for particles that carry one field and move, their positions over time. A network's
 * coupled field comes first.
 */
export function particlesView({ title }: ViewOptions, problem: Problem): View {
  const axis = problem.axes[0].name;
  const names = problem.fields.map(({ name }) => name);
  const leading = problem.network?.field ?? names[0];
  const fields = [leading, ...names.filter((name) => name !== leading)];
  const tracks = new EvenSample(MOST_MOMENTS, ({ time, particles }: Frame) =>
    evenlyChosen(particles?.values[axis] ?? new Float64Array(), MOST_TRACKS).map((x) => ({
      x,
      time,
    })),
  );
  let last: Frame | undefined;

  function tracksPanel(): ChartPanel {
    const points = tracks.items().flat();
    const [x, y] = [points.map((point) => point.x), points.map((point) => point.time)];
    return { x: { label: axis }, y: { label: 't' }, series: [{ x, y, style: 'markers' }] };
  }

  return {
    add(frame) {
      last = frame;
      tracks.add(frame);
    },
    draw() {
      if (!last?.particles) return [];
      const panels = [scatter(last.particles, axis, fields[0])];
      if (fields.length > 1) panels.push(scatter(last.particles, fields[0], fields[1]));
      else if (!problem.network) panels.push(tracksPanel());
      const heading = [title, `particles at t = ${formatNumber(last.time)}`]
        .filter(Boolean)
        .join(': ');
      const bytes = drawLineChart({ title: heading, panels });
      return [{ name: 'particles.png', description: 'the particles', bytes }];
    },
  };
}

/** What the space measures of its particles, against time. */
export function measuresView({ title }: ViewOptions, first: Particles): View {
  const names = Object.keys(first.measures);
  const envelopes = names.map(() => new Envelope());
  return {
    add({ time, particles }) {
      names.forEach((name, index) => envelopes[index].add(time, particles?.measures[name] ?? NaN));
    },
    draw() {
      if (names.length === 0) return [];
      const panels = names.map((label, index) => ({
        x: { label: 't' },
        y: { label },
        series: [envelopes[index].curve()],
      }));
      const bytes = drawLineChart({ title, panels });
      return [{ name: 'measures.png', description: `${names.join(', ')} against time`, bytes }];
    },
  };
}
