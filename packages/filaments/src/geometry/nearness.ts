import type { Point3 } from '@nagumo/core';
import type { Segment } from './line.js';
import { between, dot, minus } from './vectors.js';

const clamp = (share: number): number => Math.min(1, Math.max(0, share));

/** The point of each of two segments that is nearest to the other. Neither has length zero. */
export function nearestPoints(first: Segment, second: Segment): Segment {
  const [p, q] = [minus(first[1], first[0]), minus(second[1], second[0])];
  const r = minus(first[0], second[0]);
  const [pp, pq, qq, pr, qr] = [dot(p, p), dot(p, q), dot(q, q), dot(p, r), dot(q, r)];
  // Minimise |r + s p − t q| over the unit square: s for the whole lines, then t, then s again.
  const determinant = pp * qq - pq * pq;
  const free = determinant > 1e-14 * pp * qq ? clamp((pq * qr - qq * pr) / determinant) : 0;
  const t = clamp((qr + free * pq) / qq);
  const s = clamp((t * pq - pr) / pp);
  return [between(...first, s), between(...second, t)];
}

/** The distance from the nearest of some segments, as a function of position. */
export function distanceFrom(segments: readonly Segment[]): (...position: Point3) => number {
  const table = Float64Array.from(
    segments.flatMap(([from, to]) => {
      const step = minus(to, from);
      return [...from, ...step, 1 / dot(step, step)];
    }),
  );
  return (x, y, z) => {
    let least = Infinity;
    for (let at = 0; at < table.length; at += 7) {
      const rx = x - table[at];
      const ry = y - table[at + 1];
      const rz = z - table[at + 2];
      const sx = table[at + 3];
      const sy = table[at + 4];
      const sz = table[at + 5];
      const share = clamp((rx * sx + ry * sy + rz * sz) * table[at + 6]);
      const squared = (rx - share * sx) ** 2 + (ry - share * sy) ** 2 + (rz - share * sz) ** 2;
      if (squared < least) least = squared;
    }
    return Math.sqrt(least);
  };
}
