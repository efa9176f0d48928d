import type { CreateContext } from '@nagumo/core';
import type { SparseMatrix } from '@nagumo/numerics';
import {
  shiftedSolver,
  sparseJacobian,
  wallFormulas,
  type SparseJacobian,
} from '@nagumo/numerics/internal';
import { jacobianInputs } from './dependence.js';
import type { Level } from './level.js';

/** Solves (I − γJ) x = b with a level's last Jacobian. Vectors hold its fields, one after another. */
export type LevelSolver = (
  t: number,
  state: Float64Array,
  gamma: number,
  b: Float64Array,
  x: Float64Array,
) => boolean;

function diagonalSolver({ entries, cells }: Level): LevelSolver {
  return (_t, _state, gamma, b, x) => {
    for (const { row, values } of entries) {
      const start = row * cells;
      for (let i = 0; i < cells; i++) x[start + i] = b[start + i] / (1 - gamma * values[i]);
    }
    return true;
  };
}

interface Pattern {
  readonly matrix: SparseMatrix;
  /** For each entry, the entry of the transport's Jacobian that goes into it, or −1. */
  readonly sources: Int32Array;
  /** For each local entry and node, where it goes. */
  readonly targets: readonly Int32Array[];
}

function patternOf({ fields, cells, entries }: Level, transport?: SparseMatrix): Pattern {
  const size = fields.length * cells;
  const rowStarts = new Int32Array(size + 1);
  const [columns, sources]: number[][] = [[], []];
  const targets = entries.map(() => new Int32Array(cells));

  for (let row = 0; row < size; row++) {
    const [member, node] = [Math.floor(row / cells), row % cells];
    const own = [...entries.keys()].filter((e) => entries[e].row === member);
    const sourceOf = new Map(own.map((e) => [entries[e].column * cells + node, -1]));
    const stateRow = fields[member] * cells + node;
    for (
      let e = transport?.rowStarts[stateRow] ?? 0;
      transport && e < transport.rowStarts[stateRow + 1];
      e++
    ) {
      const other = fields.indexOf(Math.floor(transport.columns[e] / cells));
      if (other >= 0) sourceOf.set(other * cells + (transport.columns[e] % cells), e);
    }
    const sorted = [...sourceOf.keys()].sort((a, b) => a - b);
    for (const e of own)
      targets[e][node] = columns.length + sorted.indexOf(entries[e].column * cells + node);
    sources.push(...sorted.map((column) => sourceOf.get(column) ?? -1));
    rowStarts[row + 1] = columns.push(...sorted);
  }
  const matrix = {
    size,
    rowStarts,
    columns: Int32Array.from(columns),
    values: new Float64Array(columns.length),
  };
  return { matrix, sources: Int32Array.from(sources), targets };
}

/** As for a cable with fixed resistances, whose matrix then changes on its diagonal only. */
function hasConstantTransport({ problem }: CreateContext, level: Level): boolean {
  const names = level.fields.map((field) => problem.fields[field].name);
  return [...level.transport, ...wallFormulas(problem)].every((formula) => {
    const inputs = jacobianInputs(formula, names);
    return !inputs.has('t') && !problem.fields.some(({ name }) => inputs.has(name));
  });
}

/** O(N) on cables and trees, by Hines' elimination from the leaves; iterative in tissue. */
function sparseSolver(context: CreateContext, level: Level): LevelSolver {
  const transport: SparseJacobian | undefined = level.hasTransport
    ? sparseJacobian(context, { equations: level.transport })
    : undefined;
  const { matrix, sources, targets } = patternOf(level, transport?.matrix);
  const solver = shiftedSolver(matrix, { fields: level.fields.length });
  context.remember((memory) => solver.remember?.(memory));
  const transportValues = new Float64Array(sources.length);
  const isConstant = hasConstantTransport(context, level);
  let isCurrent = false;

  return (t, state, gamma, b, x) => {
    if (transport && !isCurrent) {
      transport.update(t, state);
      const { values } = transport.matrix;
      for (let e = 0; e < sources.length; e++)
        transportValues[e] = sources[e] < 0 ? 0 : values[sources[e]];
      isCurrent = isConstant;
    }
    matrix.values.set(transportValues);
    for (let e = 0; e < targets.length; e++) {
      const { values } = level.entries[e];
      const places = targets[e];
      for (let node = 0; node < places.length; node++) matrix.values[places[node]] += values[node];
    }
    x.fill(0);
    return solver.factor(gamma) && solver.solve(b, x);
  };
}

export function levelSolver(context: CreateContext, level: Level): LevelSolver {
  return level.isDiagonal ? diagonalSolver(level) : sparseSolver(context, level);
}
