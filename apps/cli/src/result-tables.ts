// The CSV files of a run: what is small enough for a spreadsheet.
import type { Frame, Problem } from '@nagumo/core';
import { coordinateNames, positionOf, quantityNames, valuesOf } from './quantities.js';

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
        nodes.map((node) => [time, name, ...positionOf(grid, node)]),
      ),
  };
}

export function tablesOf(problem: Problem): Table[] {
  const tables: Table[] = [];
  if (problem.axes.length === 0) tables.push(seriesTable(problem));
  else if (problem.probes.length > 0) tables.push(probeTable(problem));
  if (problem.events) tables.push(eventTable(problem));
  return tables;
}
