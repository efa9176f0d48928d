import { Matrix } from 'ml-matrix';
import type { AxisModes } from './axis-modes.js';
import { eigenbasisOf } from './eigenbasis.js';
import { denseMap } from './line-maps.js';

/** Rounding leaves the eigenvalue of a constant mode below this share of the largest. */
const ROUNDING = 1e-13;

/**
 * The modes of a second derivative that already holds its walls, given as weights by row and
 * column. It acts on the `free` nodes, and its modes are 0 at the others.
 */
export function modesOfMatrix(
  rows: readonly ReadonlyMap<number, number>[],
  free: readonly number[],
): AxisModes {
  const basis = eigenbasisOf(new Matrix(free.map((i) => free.map((j) => rows[i].get(j) ?? 0))));
  const largest = Math.max(...basis.real.map(Math.abs));
  const places = rows.map((_, node) => free.indexOf(node));
  return {
    real: basis.real.map((value) => (Math.abs(value) < ROUNDING * largest ? 0 : value)),
    pairs: basis.pairs,
    forward: denseMap(free.length, rows.length, (mode, node) =>
      places[node] < 0 ? 0 : basis.inverse.get(mode, places[node]),
    ),
    inverse: denseMap(rows.length, free.length, (node, mode) =>
      places[node] < 0 ? 0 : basis.vectors.get(places[node], mode),
    ),
  };
}
