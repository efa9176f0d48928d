import { LANES } from './batch.js';
import { Mixture, WEIGHT } from './mixture.js';
import type { SplitTest } from './split-test.js';

/** Merges all particles whose centres share a cell of a grid: Algorithm 4 of Wang and Forger (2023). */
export class BucketMerge {
  readonly rounds = 1;
  private cells = new Float64Array(0);
  private readonly before: Mixture;

  constructor(
    private readonly scales: Float64Array,
    /** The side of a cell, in scales. */
    private readonly side: number,
    /** If given, a merge whose result fails this test is undone. */
    private readonly guard?: SplitTest,
  ) {
    this.before = new Mixture(scales.length);
  }

  /** Those that were absorbed are left without weight. */
  run(mixture: Mixture, time: number): void {
    const keepers = this.keepersOf(mixture);
    if (this.guard) {
      this.before.count = 0;
      for (let p = 0; p < mixture.count; p++) this.before.append(mixture.data, p * mixture.size);
    }
    keepers.forEach((keeper, particle) => {
      if (keeper !== particle) mixture.absorb(keeper, particle);
    });
    if (this.guard) this.undoFailures(mixture, keepers, this.guard, time);
  }

  /** For each particle, the first one in its cell. The table is hashed, with linear probing. */
  private keepersOf(mixture: Mixture): Int32Array {
    const { count, dimension } = mixture;
    if (this.cells.length < count * dimension) this.cells = new Float64Array(2 * count * dimension);
    const { cells } = this;
    const shareCell = (a: number, b: number): boolean => {
      for (let i = 0; i < dimension; i++) {
        if (cells[a * dimension + i] !== cells[b * dimension + i]) return false;
      }
      return true;
    };
    const bits = 33 - Math.clz32(count);
    const table = new Int32Array(2 ** bits).fill(-1);
    return new Int32Array(count).map((_, particle) => {
      let hash = 0;
      for (let i = 0; i < dimension; i++) {
        const cell = Math.floor(mixture.centre(particle, i) / (this.side * this.scales[i]));
        cells[particle * dimension + i] = cell;
        hash = Math.imul(hash ^ (hash >>> 15) ^ cell, 0x9e3779b1);
      }
      let slot = hash >>> (32 - bits);
      while (table[slot] >= 0 && !shareCell(table[slot], particle))
        slot = (slot + 1) % table.length;
      if (table[slot] < 0) table[slot] = particle;
      return table[slot];
    });
  }

  private undoFailures(mixture: Mixture, keepers: Int32Array, test: SplitTest, time: number): void {
    const { size } = mixture;
    const merged = [...new Set(keepers.filter((_, p) => mixture.data[p * size + WEIGHT] === 0))];
    const failed = new Set<number>();
    for (let first = 0; first < merged.length; first += LANES) {
      const batch = merged.slice(first, first + LANES);
      batch.forEach((keeper, lane) => test.load(lane, mixture, keeper));
      test.run(time);
      batch.forEach((keeper, lane) => test.fails(lane) && failed.add(keeper));
    }
    keepers.forEach((keeper, p) => {
      if (!failed.has(keeper)) return;
      mixture.data.set(this.before.data.subarray(p * size, (p + 1) * size), p * size);
    });
  }
}
