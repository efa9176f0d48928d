import type { SparseMatrix } from './sparse-matrix.js';

/** The record is stale when this share of the rows has a link that changed by more than the factor. */
const STALE_ROWS = 0.02;
const STALE_FACTOR = 4;

/** Remembers how a matrix's links within each field compared with each other, whatever their scale. */
export class LinkRecord {
  readonly shares: Float32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly fields: number,
  ) {
    const total = this.totalStrength();
    this.shares = new Float32Array(matrix.values.length);
    this.forEachLink((e) => (this.shares[e] = Math.abs(matrix.values[e]) / total));
  }

  isStale(): boolean {
    const { shares, matrix } = this;
    const total = this.totalStrength();
    const slight = 1e-4 / shares.length;
    let changedRows = 0;
    let lastChanged = -1;
    this.forEachLink((e, row) => {
      const now = Math.abs(matrix.values[e]) / total;
      const isSame = Math.max(now, shares[e]) <= STALE_FACTOR * Math.min(now, shares[e]) + slight;
      if (isSame || row === lastChanged) return;
      changedRows++;
      lastChanged = row;
    });
    return changedRows > STALE_ROWS * matrix.size;
  }

  private totalStrength(): number {
    let total = 0;
    this.forEachLink((e) => (total += Math.abs(this.matrix.values[e])));
    return total;
  }

  private forEachLink(visit: (entry: number, row: number) => void): void {
    const { size, rowStarts, columns } = this.matrix;
    const nodes = size / this.fields;
    for (let first = 0; first < size; first += nodes) {
      for (let row = first; row < first + nodes; row++) {
        for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
          const column = columns[e];
          if (column !== row && column >= first && column < first + nodes) visit(e, row);
        }
      }
    }
  }
}
