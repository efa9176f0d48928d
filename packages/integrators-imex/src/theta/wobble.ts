import type { Grid, Problem } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { denseStrides, product } from '@nagumo/numerics/internal';

/** ±2 if b is a strict extremum of the three, ±1 if it ties with one, and otherwise 0. */
function grade(a: number, b: number, c: number): number {
  if (b > a && b > c) return 2;
  if (b < a && b < c) return -2;
  if (b >= a && b >= c) return 1;
  return b <= a && b <= c ? -1 : 0;
}

/** The nodes inside the mask, or all. */
function domainOf({ mask, parameters }: Problem, { axes }: Grid): Uint8Array {
  const shape = axes.map(({ nodes }) => nodes.length);
  const strides = denseStrides(shape);
  const values = { ...parameters };
  return Uint8Array.from({ length: product(shape) }, (_, node) => {
    if (!mask) return 1;
    axes.forEach(({ name, nodes }, axis) => {
      values[name] = nodes[Math.floor(node / strides[axis]) % nodes.length];
    });
    return evaluate(mask, values) === 0 ? 0 : 1;
  });
}

/**
 * The box of 3ᵈ nodes about a node, in the order of a grid, so that entries k and 3ᵈ − 1 − k are
 * opposite. Undefined at the end of an axis, or of a branch of a tree.
 */
function boxAbout(node: number, { axes }: Grid, adjacent: readonly number[]): number[] | undefined {
  let box = [node];
  let stride = 1;
  for (const { nodes, periodic } of axes) {
    const count = nodes.length;
    const index = Math.floor(node / stride) % count;
    if (!periodic && (index === 0 || index === count - 1)) return undefined;
    const moves = [-1, 0, 1].map((step) => (((index + step + count) % count) - index) * stride);
    if (axes.length === 1 && !moves.every((move) => adjacent.includes(node + move)))
      return undefined;
    box = moves.flatMap((move) => box.map((start) => start + move));
    stride *= count;
  }
  return box;
}

/**
 * Finds the wobble set of Lee, Popescu and Kim (2020): the nodes at which the explicit half step of
 * Crank-Nicolson leaves an extremum, other than a strict one that was there before. It looks along
 * the axes and all diagonals: 1, 4 or 13 directions. Nodes beside a wall are never in it.
 */
export class WobbleFinder {
  private readonly boxSize: number;
  /** The boxes of the interior nodes, one after another. */
  private readonly boxes: Int32Array;

  constructor(problem: Problem, grid: Grid, neighboursOf: (node: number) => readonly number[]) {
    const inside = domainOf(problem, grid);
    this.boxSize = 3 ** grid.axes.length;
    const boxes = new Int32Array(inside.length * this.boxSize);
    let filled = 0;
    for (let node = 0; node < inside.length; node++) {
      const box = boxAbout(node, grid, grid.axes.length === 1 ? neighboursOf(node) : []);
      if (!box?.every((member) => inside[member])) continue;
      boxes.set(box, filled);
      filled += this.boxSize;
    }
    this.boxes = boxes.subarray(0, filled);
  }

  /**
   * For the field that starts at `offset` in a state, sets θ to 1 in the set and to ½ elsewhere,
   * and returns the size of the set. `ahead` is the state after the explicit half step.
   */
  mark(state: Float64Array, ahead: Float64Array, offset: number, theta: Float64Array): number {
    const { boxes, boxSize } = this;
    const directions = (boxSize - 1) / 2;
    let flagged = 0;
    theta.fill(1 / 2);
    for (let start = 0; start < boxes.length; start += boxSize) {
      const node = boxes[start + directions];
      const b = offset + node;
      for (let k = 0; k < directions; k++) {
        const a = offset + boxes[start + k];
        const c = offset + boxes[start + boxSize - 1 - k];
        const after = grade(ahead[a], ahead[b], ahead[c]);
        if (after === 0 || Math.abs(after + grade(state[a], state[b], state[c])) === 4) continue;
        theta[node] = 1;
        flagged++;
        break;
      }
    }
    return flagged;
  }
}
