import type { Frame, Problem } from '@nagumo/core';
import type { ColourMapName } from '../raster/colour.js';
import { fieldView } from './field-view.js';
import { profileView, spaceTimeView } from './line-views.js';
import { measuresView, PARTICLE_PICTURES, particlesView } from './particle-views.js';
import { planesOf } from './planes.js';
import { probeView, seriesView } from './series-view.js';
import { treePlane } from './tree-plane.js';
import type { Picture, View, ViewOptions } from './view.js';

export interface PlotOptions {
  /** The problem's own unless given. */
  readonly title?: string;
  readonly colourMap?: ColourMapName;
}

/** Draws a run. Its memory does not grow with the number of frames. */
export interface Plotter {
  /** The names of the pictures that `draw` may return. */
  readonly names: readonly string[];
  /** Frames come in order, and must not be changed afterwards. */
  add(frame: Frame): void;
  /** The pictures of the frames so far. An animation needs two frames, any other picture one. */
  draw(): Picture[];
}

function pictureNames({ axes, probes, morphology }: Problem): string[] {
  if (axes.length === 0) return ['series.png'];
  return [
    ...(axes.length === 1 && !morphology ? ['space-time.png'] : []),
    'fields.png',
    'fields.gif',
    ...(probes.length > 0 ? ['probes.png'] : []),
    ...(morphology ? [] : PARTICLE_PICTURES),
  ];
}

function fieldViews({ morphology }: Problem, options: ViewOptions, first: Frame): View[] {
  const { axes } = first.grid;
  if (morphology) return [fieldView(options, [treePlane(morphology)], first)];
  if (axes.length === 1) return [spaceTimeView(options, axes[0]), profileView(options, axes[0])];
  return [fieldView(options, planesOf(first.grid), first)];
}

function viewsFor(problem: Problem, options: ViewOptions, first: Frame): View[] {
  const { probes, morphology } = problem;
  const { axes } = first.grid;
  if (axes.length === 0) return [seriesView(options)];
  const views = fieldViews(problem, options, first);
  if (first.particles) {
    views.push(particlesView(options, problem), measuresView(options, first.particles));
  }
  const coordinates = morphology ? ['x', 'y', 'z'] : axes.map(({ name }) => name);
  return probes.length > 0 ? [...views, probeView(options, coordinates, probes)] : views;
}

export function createPlotter(problem: Problem, options: PlotOptions = {}): Plotter {
  const { title = problem.title ?? '', colourMap = 'viridis' } = options;
  const fields = [...problem.fields, ...(problem.outputs ?? [])].map(({ name }) => name);
  let views: View[] | undefined;
  return {
    names: pictureNames(problem),
    add(given) {
      // An output is drawn as a field is.
      const frame = { ...given, fields: { ...given.fields, ...given.outputs } };
      views ??= viewsFor(problem, { title, fields, colourMap }, frame);
      for (const view of views) view.add(frame);
    },
    draw: () => views?.flatMap((view) => view.draw()) ?? [],
  };
}
