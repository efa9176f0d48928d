import type { GridAxis } from '@nagumo/core';
import type { Interpolant } from '@nagumo/numerics/internal';
import { lagrangeWeights, sequence } from './stencil.js';

/** Lagrange's polynomial through an even number of the nearest nodes. */
export function interpolantAt(
  { nodes, periodic }: GridAxis,
  spacing: number,
  position: number,
  wanted: number,
): Interpolant {
  const size = nodes.length;
  const count = periodic ? wanted : Math.min(wanted, size);
  const s = (position - nodes[0]) / spacing;
  const centred = Math.floor(s) + 1 - wanted / 2;
  const points = sequence(count, periodic ? centred : Math.max(0, Math.min(centred, size - count)));
  const weights = lagrangeWeights(points, s);
  return points.map((j, i) => ({ node: ((j % size) + size) % size, weight: weights[i] }));
}
