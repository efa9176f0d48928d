// The CSV files of a run: what is small enough for a spreadsheet.
import type { Frame, Particles, Problem } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import { coordinateNames, quantityNames, valuesOf } from './quantities.js';

export interface Table {
  readonly name: string;
  readonly description: string;
  readonly columns: readonly string[];
  rowsOf(frame: Frame): (number | string)[][];
}

function seriesTable(problem: Problem): Table {
  const names = quantityNames(problem);
  return {
    name: 'series.csv',
    description: 'every frame, as a table',
    columns: ['t', ...names],
    rowsOf: (frame) => [[frame.time, ...names.map((name) => valuesOf(frame, name)[0])]],
  };
}

function probeTable(problem: Problem): Table {
  const names = quantityNames(problem);
  const places = problem.probes.map((at) =>
    coordinateNames(problem)
      .map((name, axis) => `${name}=${at[axis]}`)
      .join(' '),
  );
  return {
    name: 'probes.csv',
    description: 'the probes, as a table',
    columns: ['t', ...places.flatMap((place) => names.map((name) => `${name}(${place})`))],
    rowsOf: ({ time, probes }) => [
      [time, ...probes.flatMap((at) => names.map((name) => at[name]))],
    ],
  };
}

function eventTable(problem: Problem): Table {
  return {
    name: 'events.csv',
    description: 'every event that fired',
    columns: ['t', 'event', ...coordinateNames(problem)],
    rowsOf: ({ events = [], grid }) =>
      events.flatMap(({ time, name, nodes }) =>
        nodes.map((node) => [time, name, ...coordinatesOf(grid, node)]),
      ),
  };
}

const [PARTICLES, MEASURES] = ['particles.csv', 'measures.csv'];

function particleTables({ values, measures }: Particles): Table[] {
  const [quantities, names] = [Object.keys(values), Object.keys(measures)];
  function particleRows({ time, particles }: Frame): number[][] {
    const columns = quantities.map((name) => particles?.values[name] ?? []);
    return Array.from(columns[0], (_, i) => [time, ...columns.map((column) => column[i])]);
  }
  return [
    {
      name: PARTICLES,
      description: 'the particles of every frame; of very many, an even sample',
      columns: ['t', ...quantities],
      rowsOf: particleRows,
    },
    {
      name: MEASURES,
      description: `${names.join(', ')}, as a table`,
      columns: ['t', ...names],
      rowsOf: ({ time, particles }) => [
        [time, ...names.map((name) => particles?.measures[name] ?? NaN)],
      ],
    },
  ];
}

/** All that `tablesOf` may give. Only the first frame shows whether the space has particles. */
export function tableNames(problem: Problem): string[] {
  const isBox = problem.axes.length > 0 && !problem.morphology;
  return [...tablesOf(problem).map(({ name }) => name), ...(isBox ? [PARTICLES, MEASURES] : [])];
}

export function tablesOf(problem: Problem, first?: Frame): Table[] {
  const tables: Table[] = first?.particles ? particleTables(first.particles) : [];
  if (problem.axes.length === 0) tables.push(seriesTable(problem));
  else if (problem.probes.length > 0) tables.push(probeTable(problem));
  if (problem.events) tables.push(eventTable(problem));
  return tables;
}
