import type { Aggregates } from './aggregation.js';
import type { SparseMatrix } from './sparse-matrix.js';

function reverseLinks({ size, rowStarts, columns }: SparseMatrix, nodes: number): Int32Array {
  const reverses = new Int32Array(columns.length).fill(-1);
  for (let row = 0; row < size; row++) {
    for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
      const distance = (columns[e] % nodes) - (row % nodes);
      for (let f = rowStarts[row + distance]; f < rowStarts[row + distance + 1]; f++) {
        if (columns[f] === columns[e] - distance) reverses[e] = f;
      }
    }
  }
  return reverses;
}

/** PᵀMP for the piecewise constant P of some aggregates. */
export class CoarseMatrix implements SparseMatrix {
  readonly size: number;
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** The coarse row of each fine row, or −1. */
  private readonly rowOf: Int32Array;
  /** The coarse entry of each fine entry, or −1. */
  private readonly targets: Int32Array;
  /** For each coarse entry, that of the same row and fields within the row's own node. */
  private readonly homes: Int32Array;
  /** For each coarse entry, that of the same fields and the reverse link; −1 if there is none. */
  private readonly reverses: Int32Array;

  constructor(
    private readonly fine: SparseMatrix,
    { count, of }: Aggregates,
  ) {
    const nodes = of.length;
    const rowOf = (this.rowOf = new Int32Array(fine.size).map((_, row) =>
      of[row % nodes] < 0 ? -1 : Math.floor(row / nodes) * count + of[row % nodes],
    ));
    this.size = (fine.size / nodes) * count;
    const members = Array.from({ length: this.size }, (): number[] => []);
    rowOf.forEach((coarse, row) => members[coarse]?.push(row));

    const columns: number[] = [];
    const homes: number[] = [];
    const entryOf = new Int32Array(this.size).fill(-1);
    this.rowStarts = new Int32Array(this.size + 1);
    this.targets = new Int32Array(fine.columns.length).fill(-1);
    members.forEach((rows, coarse) => {
      const start = columns.length;
      const homeOf = (column: number): number => column - (column % count) + (coarse % count);
      const held: number[] = [];
      const hold = (column: number): void => {
        if (entryOf[column] < start) held.push(column);
        entryOf[column] = start;
      };
      this.forEachEntry(rows, (_, column) => hold(column));
      for (const column of held) hold(homeOf(column));
      for (const column of held.sort((a, b) => a - b)) entryOf[column] = columns.push(column) - 1;
      for (const column of held) homes.push(entryOf[homeOf(column)]);
      this.forEachEntry(rows, (e, column) => (this.targets[e] = entryOf[column]));
      this.rowStarts[coarse + 1] = columns.length;
    });
    this.columns = Int32Array.from(columns);
    this.homes = Int32Array.from(homes);
    this.values = new Float64Array(columns.length);
    this.reverses = reverseLinks(this, count);
  }

  /** Takes the fine matrix as it is now. */
  load(): void {
    const { values, targets } = this;
    values.fill(0);
    for (let e = 0; e < targets.length; e++) {
      if (targets[e] >= 0) values[targets[e]] += this.fine.values[e];
    }
  }

  /** The share of the links' strength that differs between their two directions. */
  driftShare(): number {
    const { values, reverses } = this;
    let difference = 0;
    let total = 0;
    for (let e = 0; e < values.length; e++) {
      if (reverses[e] <= e) continue;
      difference += Math.abs(values[e] - values[reverses[e]]);
      total += Math.abs(values[e]) + Math.abs(values[reverses[e]]);
    }
    return total > 0 ? difference / total : 0;
  }

  /** Multiplies the links between nodes by `weight`, and keeps each row's sum over each field. */
  weakenLinks(weight: number): void {
    const { values, homes } = this;
    for (let e = 0; e < values.length; e++) {
      if (homes[e] === e) continue;
      values[homes[e]] += (1 - weight) * values[e];
      values[e] *= weight;
    }
  }

  /** Pᵀ: sums over each aggregate. */
  restrict(fine: Float64Array, coarse: Float64Array): void {
    const { rowOf } = this;
    coarse.fill(0);
    for (let row = 0; row < rowOf.length; row++) {
      if (rowOf[row] >= 0) coarse[rowOf[row]] += fine[row];
    }
  }

  /** P: gives each node the value of its aggregate. */
  prolong(coarse: Float64Array, fine: Float64Array): void {
    const { rowOf } = this;
    for (let row = 0; row < rowOf.length; row++)
      fine[row] = rowOf[row] < 0 ? 0 : coarse[rowOf[row]];
  }

  private forEachEntry(
    rows: readonly number[],
    visit: (entry: number, column: number) => void,
  ): void {
    const { rowStarts, columns } = this.fine;
    for (const row of rows) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        if (this.rowOf[columns[e]] >= 0) visit(e, this.rowOf[columns[e]]);
      }
    }
  }
}
