import type { Frame } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import { namesIn, valuesOf } from '../live/history.js';
import type { Row } from './saving.js';

interface Column {
  readonly name: string;
  readonly at: (row: number) => number | undefined;
}

type Table = [columns: string[], rows: Iterable<Row>];

function tableOf(columns: readonly Column[], count: number): Table {
  function* rows(): Generator<Row> {
    for (let row = 0; row < count; row++) yield columns.map(({ at }) => at(row) ?? '');
  }
  return [columns.map(({ name }) => name), rows()];
}

function positions({ grid }: Frame): Column[] {
  const { axes, compartments } = grid;
  if (compartments) {
    const quantities = ['x', 'y', 'z', 'distance'] as const;
    return quantities.map((name) => ({ name, at: (node) => compartments[name][node] }));
  }
  return axes.map(({ name }, axis) => ({ name, at: (node) => coordinatesOf(grid, node)[axis] }));
}

/** For a cell, a row for each time. For a field, a row for each node of the last frame, x fastest. */
export function dataAsTable(history: readonly Frame[], frame: Frame): Table {
  const names = namesIn(frame);
  if (frame.grid.axes.length === 0) {
    const series = names.map((name): Column => ({
      name,
      at: (row) => valuesOf(history[row], name)?.[0],
    }));
    return tableOf([{ name: 't', at: (row) => history[row].time }, ...series], history.length);
  }
  const fields = names.map((name): Column => ({ name, at: (node) => valuesOf(frame, name)[node] }));
  const columns = [{ name: 't', at: () => frame.time }, ...positions(frame), ...fields];
  return tableOf(columns, valuesOf(frame, names[0]).length);
}
