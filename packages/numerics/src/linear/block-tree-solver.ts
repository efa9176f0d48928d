import { invertBlock } from './block-inverse.js';
import { interleavedPlaces, type Ordering } from './node-graph.js';
import { flushed, type ShiftedSolver } from './shifted-system.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** The fields in whose rows or columns some entry joins two nodes. */
function travellingFields({ size, rowStarts, columns }: SparseMatrix, nodes: number): Int32Array {
  const travelling = new Set<number>();
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      if ((columns[e] - row) % nodes === 0) continue;
      travelling.add(Math.floor(row / nodes)).add(Math.floor(columns[e] / nodes));
    }
  }
  return Int32Array.from(travelling);
}

/**
 * Elimination from the leaves, with a small block for each node. With D a node's own block, U its
 * block (node, parent) and L the block (parent, node), the parent's D loses L·D⁻¹U. U and L are
 * stored for the travelling fields only. Rows are exchanged within a node, never between nodes.
 */
export class BlockTreeSolver implements ShiftedSolver {
  private readonly parents: Int32Array;
  private readonly places: Int32Array;
  private readonly travelling: Int32Array;
  /** For each node: D, which becomes D⁻¹, then U, then L. */
  private readonly entries: Float64Array;
  private readonly upperStart: number;
  private readonly lowerStart: number;
  private readonly stride: number;
  private readonly targets: Int32Array;
  /** D⁻¹U for each node: a row for each field, a column for each travelling field. */
  private readonly gains: Float64Array;
  private readonly remainder: Float64Array;
  private readonly solution: Float64Array;
  private readonly exchanges: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly fields: number,
    ordering: Ordering,
  ) {
    const { size } = matrix;
    const nodes = size / fields;
    this.parents = ordering.parents;
    this.places = interleavedPlaces(ordering, fields);
    this.travelling = travellingFields(matrix, nodes);
    const links = this.travelling.length;
    this.upperStart = fields * fields;
    this.lowerStart = this.upperStart + links * links;
    this.stride = this.lowerStart + links * links;
    this.entries = new Float64Array(nodes * this.stride);
    this.gains = new Float64Array(size * links);
    this.remainder = new Float64Array(size);
    this.solution = new Float64Array(size);
    this.exchanges = new Int32Array(fields);
    this.targets = new Int32Array(matrix.columns.length);
    for (let row = 0; row < size; row++) {
      for (let e = matrix.rowStarts[row]; e < matrix.rowStarts[row + 1]; e++) {
        this.targets[e] = this.targetOf(this.places[row], this.places[matrix.columns[e]]);
      }
    }
  }

  factor(gamma: number): boolean {
    const { fields, parents, entries, targets, stride } = this;
    const { values } = this.matrix;
    entries.fill(0);
    for (let e = 0; e < targets.length; e++) entries[targets[e]] -= gamma * values[e];
    for (let node = 0; node < parents.length; node++) {
      for (let i = 0; i < fields; i++) entries[node * stride + i * fields + i] += 1;
      if (!invertBlock(entries, node * stride, fields, this.exchanges)) return false;
      if (parents[node] >= 0) this.eliminate(node);
    }
    return true;
  }

  solve(b: Float64Array, x: Float64Array): boolean {
    const { places, remainder, solution } = this;
    for (let i = 0; i < places.length; i++) remainder[places[i]] = b[i];
    this.sweepToRoots();
    this.sweepToLeaves();
    for (let i = 0; i < places.length; i++) x[i] = solution[places[i]];
    return true;
  }

  private targetOf(row: number, column: number): number {
    const { fields, travelling, stride } = this;
    const [node, other] = [Math.floor(row / fields), Math.floor(column / fields)];
    const [i, j] = [row % fields, column % fields];
    if (node === other) return node * stride + i * fields + j;
    const within = travelling.indexOf(i) * travelling.length + travelling.indexOf(j);
    return (
      within + (node < other ? node * stride + this.upperStart : other * stride + this.lowerStart)
    );
  }

  private eliminate(node: number): void {
    const { fields, travelling, entries, gains, stride } = this;
    const links = travelling.length;
    const own = node * stride;
    const upper = own + this.upperStart;
    const lower = own + this.lowerStart;
    const gain = node * fields * links;
    const parent = this.parents[node] * stride;
    for (let j = 0; j < links; j++) {
      for (let i = 0; i < fields; i++) {
        let sum = 0;
        for (let k = 0; k < links; k++) {
          sum += entries[own + i * fields + travelling[k]] * entries[upper + k * links + j];
        }
        gains[gain + i * links + j] = sum;
      }
      for (let i = 0; i < links; i++) {
        let sum = 0;
        for (let k = 0; k < links; k++) {
          sum += entries[lower + i * links + k] * gains[gain + travelling[k] * links + j];
        }
        entries[parent + travelling[i] * fields + travelling[j]] -= sum;
      }
    }
  }

  /** y = D⁻¹b at each node, and the parent's b loses Ly. */
  private sweepToRoots(): void {
    const { fields, parents, travelling, entries, stride, remainder, solution } = this;
    const links = travelling.length;
    for (let node = 0; node < parents.length; node++) {
      const first = node * fields;
      for (let i = 0, e = node * stride; i < fields; i++) {
        let sum = 0;
        for (let j = 0; j < fields; j++) sum += entries[e++] * remainder[first + j];
        solution[first + i] = flushed(sum);
      }
      if (parents[node] < 0) continue;
      for (let i = 0, e = node * stride + this.lowerStart; i < links; i++) {
        let sum = 0;
        for (let j = 0; j < links; j++) sum += entries[e++] * solution[first + travelling[j]];
        remainder[parents[node] * fields + travelling[i]] -= sum;
      }
    }
  }

  /** x = y − D⁻¹U·(the parent's x). */
  private sweepToLeaves(): void {
    const { fields, parents, travelling, gains, solution } = this;
    const links = travelling.length;
    for (let node = parents.length - 1; node >= 0; node--) {
      if (parents[node] < 0) continue;
      const parent = parents[node] * fields;
      for (let i = node * fields; i < (node + 1) * fields; i++) {
        let sum = solution[i];
        for (let j = 0; j < links; j++)
          sum -= gains[i * links + j] * solution[parent + travelling[j]];
        solution[i] = flushed(sum);
      }
    }
  }
}
