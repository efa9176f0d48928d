// Which case goes where on a sheet, and what labels it.

export interface SheetAxis {
  readonly name: string;
  readonly values: readonly (number | string)[];
}

export interface Cell {
  /** Among all combinations of the axes' values, from 0 and with the last axis fastest. */
  readonly index: number;
  /** Written below it. */
  readonly label?: string;
}

export interface Row {
  /** Lines of text at its left. */
  readonly labels: readonly string[];
  readonly cells: readonly Cell[];
}

/** The rows, from the top. */
export type Arrangement = readonly Row[];

const MOST_COLUMNS = 24;
const MOST_ROWS = 40;
const LONGEST_SINGLE_ROW = 6;

/** All indices below `count`, or `most` of them evenly spread from the first to the last. */
function evenChoice(count: number, most: number): number[] {
  const stride = count > most ? (count - 1) / (most - 1) : 1;
  return Array.from({ length: Math.min(count, most) }, (_, k) => Math.round(k * stride));
}

/** Numbers get four digits, or as many more as tell them apart. */
function labelsOf({ name, values }: SheetAxis): string[] {
  const shorten = (value: number | string, digits: number): string =>
    typeof value === 'number'
      ? String(Number(value.toPrecision(digits))).replace(/^-/, '−')
      : value;
  for (let digits = 4; ; digits++) {
    const labels = values.map((value) => `${name} = ${shorten(value, digits)}`);
    if (digits === 17 || new Set(labels).size === labels.length) return labels;
  }
}

/** In reading order. */
function wrapped(axis: SheetAxis): Arrangement {
  const labels = labelsOf(axis);
  const chosen = evenChoice(labels.length, MOST_COLUMNS ** 2);
  const columns = Math.max(LONGEST_SINGLE_ROW, Math.ceil(Math.sqrt(chosen.length)));
  const cells = chosen.map((index) => ({ index, label: labels[index] }));
  return Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) => ({
    labels: [],
    cells: cells.slice(row * columns, (row + 1) * columns),
  }));
}

/** As on a map: the first axis runs to the right, and the combinations of the others upwards. */
function mapped([first, ...others]: readonly SheetAxis[]): Arrangement {
  const columnLabels = labelsOf(first);
  const rowLabels = others.reduce<string[][]>(
    (earlier, axis) => {
      const labels = labelsOf(axis);
      return earlier.flatMap((lines) => labels.map((label) => [...lines, label]));
    },
    [[]],
  );
  const columns = evenChoice(columnLabels.length, MOST_COLUMNS);
  const rows = evenChoice(rowLabels.length, MOST_ROWS).map((row) => ({
    labels: rowLabels[row],
    cells: columns.map((column) => ({
      index: column * rowLabels.length + row,
      label: row === 0 ? columnLabels[column] : undefined,
    })),
  }));
  return rows.reverse();
}

export function arrangeCases(axes: readonly SheetAxis[]): Arrangement {
  return axes.length === 1 ? wrapped(axes[0]) : mapped(axes);
}
