import type { Ordering } from './node-graph.js';
import { flushed, isPivot, type ShiftedSolver } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Elimination from the leaves (Hines 1984) for one field. On a chain it is the Thomas algorithm. */
export class ScalarTreeSolver implements ShiftedSolver {
  /** Nodes from the leaves to the roots, and the parent of each. A root is its own parent. */
  private readonly order: Int32Array;
  private readonly parents: Int32Array;
  /** By node: the diagonal, then the entries (node, parent), then the entries (parent, node). */
  private readonly entries: Float64Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    { places, parents }: Ordering,
  ) {
    const { size, rowStarts, columns } = matrix;
    this.order = new Int32Array(size);
    places.forEach((place, node) => (this.order[place] = node));
    this.parents = parents.map((parent, place) => this.order[parent < 0 ? place : parent]);
    this.entries = new Float64Array(3 * size);
    this.targets = new Int32Array(columns.length);
    for (let row = 0; row < size; row++) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        const column = columns[e];
        if (column === row) this.targets[e] = row;
        else this.targets[e] = places[column] > places[row] ? size + row : 2 * size + column;
      }
    }
  }

  factor(gamma: number): boolean {
    const { order, parents, entries, targets } = this;
    const { size, values } = this.matrix;
    entries.fill(1, 0, size).fill(0, size);
    for (let e = 0; e < targets.length; e++) entries[targets[e]] -= gamma * values[e];
    for (let i = 0; i < size; i++) {
      const node = order[i];
      if (!isPivot(entries[node])) return false;
      const reciprocal = 1 / entries[node];
      const multiplier = (entries[2 * size + node] *= reciprocal);
      entries[parents[i]] -= multiplier * entries[size + node];
      entries[size + node] *= reciprocal;
      entries[node] = reciprocal;
    }
    return true;
  }

  solve(b: Float64Array, x: Float64Array): boolean {
    const { order, parents, entries } = this;
    const { size } = this.matrix;
    for (let i = 0; i < size; i++) x[i] = b[i];
    for (let i = 0; i < size; i++) {
      const node = order[i];
      x[parents[i]] -= entries[2 * size + node] * flushed(x[node]);
    }
    for (let i = size - 1; i >= 0; i--) {
      const node = order[i];
      x[node] = flushed(entries[node] * x[node] - entries[size + node] * x[parents[i]]);
    }
    return true;
  }
}
