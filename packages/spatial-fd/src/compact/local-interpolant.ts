import type { Axis } from '@nagumo/core';
import { spacingOf, type Interpolant } from '@nagumo/numerics';

/** Lagrange's polynomial through the nearest nodes of a uniform axis that runs from wall to wall. */
export function localInterpolant(axis: Axis, points: number, position: number): Interpolant {
  const { size, walls, range } = axis;
  const count = walls ? Math.min(points, size) : points;
  const s = (position - range[0]) / spacingOf(axis, 'vertices');
  const centred = Math.floor(s) - Math.floor((count - 1) / 2);
  const first = walls ? Math.max(0, Math.min(centred, size - count)) : centred;
  const stencil = Array.from({ length: count }, (_, k) => first + k);
  return stencil.map((j) => ({
    node: ((j % size) + size) % size,
    weight: stencil.reduce((weight, k) => (k === j ? weight : (weight * (s - k)) / (j - k)), 1),
  }));
}
