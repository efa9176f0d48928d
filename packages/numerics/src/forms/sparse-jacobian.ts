import { space, type CreateContext, type Expression, type Problem } from '@nagumo/core';
import { fold, symbolsOf } from '@nagumo/equations';
import type { SparseMatrix } from '../linear/sparse-matrix.js';
import { neighbourhood } from './capabilities.js';
import { jacobianProduct, type JacobianOptions } from './jacobian-product.js';

/** A Jacobian in the order of a state. Its pattern never changes, and holds the whole diagonal. */
export interface SparseJacobian {
  readonly matrix: SparseMatrix;
  update(t: number, state: Float64Array): void;
}

type Dependence = 'none' | 'node' | 'neighbours';

/** How the formula depends on each field. A wall's data may bring further fields under a derivative. */
function dependences({ fields, axes }: Problem, formula: Expression, row: number): Dependence[] {
  const differentiated = new Set<string>();
  fold<void>(formula, (node) => {
    if (node.kind === 'derivative') for (const name of symbolsOf(node)) differentiated.add(name);
  });
  for (const side of axes.flatMap(({ walls }) => walls ?? [])) {
    side.forEach(({ data }, field) => {
      if (differentiated.has(fields[field].name))
        for (const name of symbolsOf(data)) differentiated.add(name);
    });
  }
  const names = symbolsOf(formula);
  return fields.map(({ name }, column) => {
    if (differentiated.has(name)) return 'neighbours';
    return names.has(name) || column === row ? 'node' : 'none';
  });
}

function patternOf(
  table: readonly Dependence[][],
  cells: number,
  neighboursOf: (node: number) => readonly number[],
): SparseMatrix {
  const size = table.length * cells;
  const aroundStarts = new Int32Array(cells + 1);
  const around: number[] = [];
  for (let node = 0; node < cells; node++) {
    const start = around.length;
    for (const other of neighboursOf(node).toSorted((a, b) => a - b)) {
      if (around.length === start || around[around.length - 1] !== other) around.push(other);
    }
    aroundStarts[node + 1] = around.length;
  }
  const entriesFor = { none: 0, node: cells, neighbours: around.length };
  const columns = new Int32Array(table.flat().reduce((sum, kind) => sum + entriesFor[kind], 0));
  const rowStarts = new Int32Array(size + 1);
  let count = 0;
  table.forEach((dependence, row) => {
    const used = [...dependence.keys()].filter((field) => dependence[field] !== 'none');
    for (let node = 0; node < cells; node++) {
      for (const field of used) {
        if (dependence[field] === 'node') {
          columns[count++] = field * cells + node;
          continue;
        }
        for (let k = aroundStarts[node]; k < aroundStarts[node + 1]; k++)
          columns[count++] = field * cells + around[k];
      }
      rowStarts[row * cells + node + 1] = count;
    }
  });
  return {
    size,
    rowStarts,
    columns,
    values: new Float64Array(columns.length),
  };
}

/** The entries of a matrix, listed column by column. */
interface ByColumn {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly entries: Int32Array;
}

function byColumn({ size, rowStarts, columns }: SparseMatrix): ByColumn {
  const starts = new Int32Array(size + 1);
  for (let e = 0; e < columns.length; e++) starts[columns[e] + 1]++;
  for (let column = 0; column < size; column++) starts[column + 1] += starts[column];
  const free = starts.slice();
  const [rows, entries] = [0, 1].map(() => new Int32Array(columns.length));
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      const slot = free[columns[e]]++;
      rows[slot] = row;
      entries[slot] = e;
    }
  }
  return { starts, rows, entries };
}

/** Greedy colours such that no row has two columns of one colour (Curtis, Powell and Reid 1974). */
function colourColumns(
  { size, rowStarts, columns }: SparseMatrix,
  { starts, rows }: ByColumn,
): Int32Array {
  const colours = new Int32Array(size).fill(-1);
  const barredFor = new Int32Array(size + 1).fill(-1);
  for (let column = 0; column < size; column++) {
    for (let slot = starts[column]; slot < starts[column + 1]; slot++) {
      const row = rows[slot];
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++)
        barredFor[colours[columns[e]] + 1] = column;
    }
    let colour = 0;
    while (barredFor[colour + 1] === column) colour++;
    colours[column] = colour;
  }
  return colours;
}

/** Needs `restatement` and `neighbourhood`. One product finds all the columns of a colour. */
export function sparseJacobian(
  context: CreateContext,
  { equations }: Pick<JacobianOptions, 'equations'> = {},
): SparseJacobian {
  const { problem } = context;
  const table = problem.fields.map(({ equation }, row) =>
    dependences(problem, equations?.[row] ?? equation, row),
  );
  const cells = context.get(space).size / table.length;
  const matrix = patternOf(table, cells, context.get(neighbourhood));
  const { size, values } = matrix;
  const transposed = byColumn(matrix);
  const { starts, rows, entries } = transposed;
  const colours = colourColumns(matrix, transposed);
  const products = 1 + colours.reduce((a, b) => Math.max(a, b));
  const jacobian = jacobianProduct(context, { equations });
  const direction = new Float64Array(size);
  const result = new Float64Array(size);

  function update(t: number, state: Float64Array): void {
    jacobian.moveTo(t, state);
    for (let colour = 0; colour < products; colour++) {
      for (let i = 0; i < size; i++) direction[i] = colours[i] === colour ? 1 : 0;
      jacobian.multiply(direction, result);
      for (let column = 0; column < size; column++) {
        if (colours[column] !== colour) continue;
        for (let slot = starts[column]; slot < starts[column + 1]; slot++)
          values[entries[slot]] = result[rows[slot]];
      }
    }
  }
  return { matrix, update };
}
