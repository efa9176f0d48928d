import type { Expression } from '@nagumo/core';
import { constant, evaluate } from '@nagumo/equations';
import type { WallPair } from '@nagumo/numerics/internal';
import { standIn } from './mesh.js';
import type { Scheme } from './scheme.js';
import { centralStencil, sequence } from './stencil.js';
import { continueField, pinsNode } from './walls/closure.js';

/** A row of a matrix: weights by column. */
export type Row = ReadonlyMap<number, number>;

/** The nodes of an axis that no wall pins. */
export function freeNodes({ whole, placement }: Scheme, axis: number, walls?: WallPair): number[] {
  const [first, last] = [0, 1].map((side) => Number(!!walls && pinsNode(walls[side], placement)));
  return sequence(whole.axes[axis].size - first - last, first);
}

/**
 * The second difference along an axis as a matrix, for walls with zero data. The rows and columns
 * of pinned nodes are empty.
 */
export function secondDifference(scheme: Scheme, axis: number, walls?: WallPair): Row[] {
  const { size } = scheme.whole.axes[axis];
  const free = new Set(freeNodes(scheme, axis, walls));

  function sourcesOf(index: number): [node: number, weight: number][] {
    if (!walls || (index >= 0 && index < size)) return [[standIn(index, size, 'wrap'), 1]];
    const side = index < 0 ? 0 : 1;
    const fromWall = (i: number): number => (side === 0 ? i : size - 1 - i);
    const wall = { kind: walls[side].kind, data: constant(0) };
    return sequence(scheme.order + 2).map((source) => {
      const unit = (depth: number): Expression => constant(Number(depth === source));
      const ghost = continueField(unit, wall, scheme, axis)(fromWall(index));
      return [fromWall(source), evaluate(ghost, {})];
    });
  }

  const stencil = centralStencil(2, scheme.order);
  return sequence(size).map((node) => {
    const row = new Map<number, number>();
    for (const [distance, weight] of free.has(node) ? stencil : []) {
      for (const [source, share] of sourcesOf(node + distance)) {
        if (share === 0 || !free.has(source)) continue;
        row.set(source, (row.get(source) ?? 0) + (weight * share) / scheme.spacing[axis] ** 2);
      }
    }
    return row;
  });
}
