import type { ModeBlock } from '@nagumo/core';
import type { MatrixList } from './operator-function.js';

export interface DistinctModes {
  readonly matrices: MatrixList;
  readonly count: number;
  /** For each mode, the index of its matrix. */
  readonly indices: Int32Array;
}

/** Symmetry makes many modes share a matrix, whose functions are then evaluated once. */
export function distinctModes({ modes, width, matrices }: ModeBlock): DistinctModes {
  const entries = width * width;
  const words = new Int32Array(matrices.buffer, matrices.byteOffset, 2 * matrices.length);
  const hashOf = (mode: number): number => {
    let hash = 0;
    for (let e = 0; e < entries; e++) {
      const word = 2 * (e * modes + mode);
      hash = Math.imul(hash ^ words[word], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[word + 1], 0x85ebca6b);
    }
    return hash ^ (hash >>> 15);
  };
  const isSame = (a: number, b: number): boolean => {
    for (let e = 0; e < entries; e++) {
      if (matrices[e * modes + a] !== matrices[e * modes + b]) return false;
    }
    return true;
  };

  // An open-addressed table of the first mode seen with each matrix.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * modes))).fill(-1);
  const indices = new Int32Array(modes);
  const firstModes: number[] = [];
  for (let mode = 0; mode < modes; mode++) {
    let slot = hashOf(mode) & (table.length - 1);
    while (table[slot] >= 0 && !isSame(table[slot], mode)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) {
      table[slot] = mode;
      indices[mode] = firstModes.push(mode) - 1;
    } else {
      indices[mode] = indices[table[slot]];
    }
  }

  const list = new Float64Array(firstModes.length * entries);
  firstModes.forEach((mode, index) => {
    for (let e = 0; e < entries; e++) list[index * entries + e] = matrices[e * modes + mode];
  });
  return { matrices: { width, entries: list }, count: firstModes.length, indices };
}
