import type { Curve, Point3 } from '@nagumo/core';
import { segmentsOf, shapeOf, type Line } from '../geometry/line.js';
import { distance, minus, plus } from '../geometry/vectors.js';
import type { Lattice } from './lattice.js';

/** A line as it lies in the box, cut where it crosses a periodic side. */
export function piecesInBox(lattice: Lattice, line: Line, id: number, dimensions: number): Curve[] {
  const pieces: Point3[][] = [[lattice.wrap(line.points[0])]];
  for (const [from, to] of segmentsOf(line)) {
    const [onward, inBox] = [plus(lattice.wrap(from), minus(to, from)), lattice.wrap(to)];
    if (distance(onward, inBox) < 1e-6 * lattice.spacing) pieces[pieces.length - 1].push(inBox);
    else pieces.push([inBox]);
  }
  const closed = pieces.length === 1 && shapeOf(line) === 'closed';
  if (closed) pieces[0].pop();
  return pieces.map((points) => ({
    id,
    closed,
    points: points.map((p) => p.slice(0, dimensions)),
  }));
}
