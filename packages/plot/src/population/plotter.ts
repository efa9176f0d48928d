import type { Problem } from '@nagumo/core';
import type { PlotOptions } from '../run/plotter.js';
import { densityView } from './density-view.js';
import type { PopulationView } from './frame.js';
import { marginalsView } from './marginals-view.js';
import { momentsView } from './moments-view.js';
import { particlesView } from './particles-view.js';

/** Draws a population from its frames, and the marginals and particles that they hold. */
export interface PopulationPlotter extends PopulationView {
  /** The names of the pictures that `draw` may return. */
  readonly names: readonly string[];
}

export function createPopulationPlotter(
  problem: Problem,
  options: PlotOptions = {},
): PopulationPlotter {
  const { title = problem.title ?? '', colourMap = 'viridis' } = options;
  const fields = problem.fields.map(({ name }) => name);
  const views = [
    momentsView(title, fields),
    marginalsView(title, colourMap),
    densityView(title, colourMap),
    particlesView(title, fields),
  ];
  let isEmpty = true;
  return {
    names: ['moments.png', 'marginals.png', 'density.png', 'density.gif', 'particles.png'],
    add(frame) {
      isEmpty = false;
      for (const view of views) view.add(frame);
    },
    draw: () => (isEmpty ? [] : views.flatMap((view) => view.draw())),
  };
}
