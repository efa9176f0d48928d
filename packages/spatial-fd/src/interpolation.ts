import type { GridAxis } from '@nagumo/core';
import type { Interpolant } from '@nagumo/numerics';

/** Lagrange's cubic through the four nearest nodes, which adds little to the scheme's own error. */
export function cubicInterpolant(
  { nodes, periodic }: GridAxis,
  spacing: number,
  position: number,
): Interpolant {
  const size = nodes.length;
  const count = periodic ? 4 : Math.min(4, size);
  const s = (position - nodes[0]) / spacing;
  const centred = Math.floor(s) - 1;
  const first = periodic ? centred : Math.max(0, Math.min(centred, size - count));
  const points = Array.from({ length: count }, (_, i) => first + i);
  return points.map((j) => ({
    node: (j + size) % size,
    weight: points.reduce((weight, m) => (m === j ? weight : (weight * (s - m)) / (j - m)), 1),
  }));
}
