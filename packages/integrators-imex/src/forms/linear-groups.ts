import { space, type CreateContext } from '@nagumo/core';
import type { SparseMatrix } from '@nagumo/numerics';
import { sparseJacobian } from '@nagumo/numerics/internal';
import { steadySplit } from './steady-terms.js';

/** Fields that L ties together, and L on them, in the order of a state that holds only these. */
export interface LinearGroup {
  readonly fields: readonly number[];
  readonly cells: number;
  /** Without zeros, except on the diagonal. */
  readonly matrix: SparseMatrix;
}

/** What is not finite, as a wall's law may be at the start, is left to N. */
const counts = (value: number): boolean => value !== 0 && Number.isFinite(value);

/** Fields on which L does not act are in no group. */
function groupsOf({ size, rowStarts, columns, values }: SparseMatrix, cells: number): number[][] {
  const groupOf = new Map<number, number[]>();
  for (let row = 0; row < size; row++) {
    const field = Math.floor(row / cells);
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      const other = Math.floor(columns[e] / cells);
      if (!counts(values[e]) || groupOf.get(field)?.includes(other)) continue;
      const members = new Set([field, other].flatMap((f) => groupOf.get(f) ?? [f]));
      const merged = [...members].sort((a, b) => a - b);
      for (const member of merged) groupOf.set(member, merged);
    }
  }
  return [...new Set(groupOf.values())];
}

function restricted(whole: SparseMatrix, fields: readonly number[], cells: number): SparseMatrix {
  const size = fields.length * cells;
  const rowStarts = new Int32Array(size + 1);
  const columns = new Int32Array(whole.columns.length);
  const values = new Float64Array(whole.values.length);
  let count = 0;
  for (let row = 0; row < size; row++) {
    const source = fields[Math.floor(row / cells)] * cells + (row % cells);
    for (let e = whole.rowStarts[source]; e < whole.rowStarts[source + 1]; e++) {
      const column = whole.columns[e];
      if (!counts(whole.values[e]) && column !== source) continue;
      columns[count] = fields.indexOf(Math.floor(column / cells)) * cells + (column % cells);
      values[count++] = counts(whole.values[e]) ? whole.values[e] : 0;
    }
    rowStarts[row + 1] = count;
  }
  return { size, rowStarts, columns: columns.slice(0, count), values: values.slice(0, count) };
}

/**
 * L: the steady linear terms, with the walls linearised about the initial state.
 * Needs `restatement` and `neighbourhood`.
 */
export function linearGroups(context: CreateContext): LinearGroup[] {
  const { problem } = context;
  const system = context.get(space);
  const jacobian = sparseJacobian(context, { equations: steadySplit(problem).linear });
  const state = system.createState();
  system.initialise(state);
  jacobian.update(problem.time.start, state);

  const cells = system.size / problem.fields.length;
  return groupsOf(jacobian.matrix, cells).map((fields) => ({
    fields,
    cells,
    matrix: restricted(jacobian.matrix, fields, cells),
  }));
}

export interface RowBounds {
  /** Of the sums of absolute values, which bounds the spectral radius (Gershgorin). */
  readonly norm: number;
  /** Of the plain sums, or 0. It bounds the growth if no entry off the diagonal is negative. */
  readonly growth: number;
}

export function rowBounds({ size, rowStarts, values }: SparseMatrix): RowBounds {
  let norm = 0;
  let growth = 0;
  for (let row = 0; row < size; row++) {
    let absolute = 0;
    let sum = 0;
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      absolute += Math.abs(values[e]);
      sum += values[e];
    }
    norm = Math.max(norm, absolute);
    growth = Math.max(growth, sum);
  }
  return { norm, growth };
}
