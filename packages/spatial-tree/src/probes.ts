import type { CablePiece, Morphology } from '@nagumo/core';
import type { Interpolant } from '@nagumo/numerics/internal';

const dot = (a: readonly number[], b: readonly number[]): number =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The piece's nearest point: how far off it is, and how far along the edge. */
function project(
  point: readonly number[],
  { from, to, shares, radius }: CablePiece,
): { gap: number; share: number } {
  const direction = to.map((end, axis) => end - from[axis]);
  const offset = point.map((coordinate, axis) => coordinate - from[axis]);
  const lengthSquared = dot(direction, direction);
  if (lengthSquared === 0) return { gap: Math.hypot(...offset) - radius, share: shares[0] };
  const along = Math.min(1, Math.max(0, dot(offset, direction) / lengthSquared));
  return {
    gap: Math.hypot(...offset.map((component, axis) => component - along * direction[axis])),
    share: shares[0] + along * (shares[1] - shares[0]),
  };
}

/** Linear interpolation at the nearest point of the cable's axis, or of a soma's sphere. */
export function nearestInterpolant(
  { pieces, compartments }: Morphology,
  point: readonly number[],
): Interpolant {
  let nearest = { node: 0, gap: Infinity, share: 1 };
  for (const piece of pieces) {
    const projection = project(point, piece);
    if (projection.gap < nearest.gap) nearest = { node: piece.node, ...projection };
  }
  const { node, share } = nearest;
  return [
    { node, weight: share },
    { node: Math.max(0, compartments.parent[node]), weight: 1 - share },
  ];
}
