// The search of the whole grid for the few cells that a filament can pass through. It keeps one bit
// for each node and field, and so tests 32 cells at once.
import type { Lattice } from './lattice.js';

const WORD = 32;

/** Bit i says whether the value at `start + i` is at or above the level. */
function packWord(field: Float64Array, start: number, count: number, level: number): number {
  let bits = 0;
  for (let i = 0; i < count; i++) bits |= +(field[start + i] >= level) << i;
  return bits;
}

/** Each row along x has one more bit at its end: that of the node which follows its last. */
function packRows(lattice: Lattice, field: Float64Array, level: number, words: number): Int32Array {
  const [width] = lattice.sizes;
  const following = lattice.periods[0] > 0 ? 0 : width - 1;
  const rows = lattice.count / width;
  const bits = new Int32Array(rows * words + 1);
  for (let row = 0; row < rows; row++) {
    for (let word = 0; word < words; word++) {
      const count = Math.min(WORD, width - WORD * word);
      bits[row * words + word] = packWord(field, row * width + WORD * word, count, level);
    }
    const last = packWord(field, row * width + following, 1, level);
    bits[(row + 1) * words - 1] |= last << (width % WORD);
  }
  return bits;
}

/** A bit for each cell between four rows: whether its eight corners differ. */
function differing(bits: Int32Array, rowStarts: readonly number[], word: number): number {
  let some = 0;
  let all = -1;
  for (const start of rowStarts) {
    const left = bits[start + word];
    const right = (left >>> 1) | (bits[start + word + 1] << (WORD - 1));
    some |= left | right;
    all &= left & right;
  }
  return some & ~all;
}

/** The cells in which both fields pass their levels, by their lowest corners. */
export function mixedCells(
  lattice: Lattice,
  fields: readonly Float64Array[],
  levels: readonly number[],
): number[] {
  const [width] = lattice.sizes;
  const words = Math.floor(width / WORD) + 1;
  const [u, v] = fields.map((field, index) => packRows(lattice, field, levels[index], words));
  const next = (node: number, axis: number): number => {
    const neighbour = lattice.neighbour(node, axis, 1);
    return neighbour < 0 ? node : neighbour;
  };
  const cells: number[] = [];
  for (let first = 0; first < lattice.count; first += width) {
    const behind = next(first, 1);
    const corners = [first, behind, next(first, 2), next(behind, 2)];
    const rowStarts = corners.map((node) => (node / width) * words);
    for (let word = 0; word < words; word++) {
      let mixed = differing(u, rowStarts, word) & differing(v, rowStarts, word);
      for (let column = WORD * word; mixed !== 0 && column < width; column++, mixed >>>= 1) {
        if (mixed & 1) cells.push(first + column);
      }
    }
  }
  return cells;
}
