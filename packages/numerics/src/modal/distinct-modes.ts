import type { ModeBlock } from '@nagumo/core';
import type { MatrixList } from './operator-function.js';

export interface DistinctModes {
  /** One list for each operator. */
  readonly matrices: readonly MatrixList[];
  readonly count: number;
  /** For each mode, the index of its matrix. */
  readonly indices: Int32Array;
}

function stacked(operators: readonly ModeBlock[]): Float64Array {
  const [{ matrices }] = operators;
  if (operators.length === 1) return matrices;
  const stack = new Float64Array(operators.length * matrices.length);
  operators.forEach((operator, i) => stack.set(operator.matrices, i * matrices.length));
  return stack;
}

/**
 * Symmetry makes many modes share a matrix, whose functions are then evaluated once. Given the
 * same block of several operators, modes count as one only if they agree in all.
 */
export function distinctModes(operators: readonly ModeBlock[]): DistinctModes {
  const [{ modes, width }] = operators;
  const matrices = stacked(operators);
  const entries = operators.length * width * width;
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

  const area = width * width;
  const lists = operators.map((operator) => {
    const list = new Float64Array(firstModes.length * area);
    firstModes.forEach((mode, index) => {
      for (let e = 0; e < area; e++) list[index * area + e] = operator.matrices[e * modes + mode];
    });
    return { width, entries: list };
  });
  return { matrices: lists, count: firstModes.length, indices };
}
