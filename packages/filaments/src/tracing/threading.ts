// Joins pierced faces, cell by cell, into lines that run along ∇u × ∇v.
import type { Point3 } from '@nagumo/core';
import type { Line } from '../geometry/line.js';
import { byAxis, minus, norm, plus } from '../geometry/vectors.js';
import type { Lattice } from './lattice.js';
import { findPiercings, type LevelPair, type Piercing } from './piercings.js';

/** The cell on one side of a face, by its lowest corner, or −1 beyond a wall. */
function cellBeside(lattice: Lattice, { node, axis }: Piercing, side: number): number {
  if (side < 0) return lattice.neighbour(node, axis, -1);
  return lattice.neighbour(node, axis, 1) < 0 ? -1 : node;
}

/** Where a line leaves the cell that it enters at each piercing. Of two ways, it takes the shorter. */
function successorsOf(lattice: Lattice, piercings: readonly Piercing[]): Map<Piercing, Piercing> {
  const exits = new Map<number, Piercing[]>();
  for (const piercing of piercings) {
    const cell = cellBeside(lattice, piercing, -piercing.charge);
    if (cell >= 0) exits.set(cell, [...(exits.get(cell) ?? []), piercing]);
  }
  const ways = piercings.flatMap((entry) =>
    (exits.get(cellBeside(lattice, entry, entry.charge)) ?? []).map((exit) => {
      return { entry, exit, length: norm(lattice.way(entry.position, exit.position)) };
    }),
  );
  const successors = new Map<Piercing, Piercing>();
  const taken = new Set<Piercing>();
  for (const { entry, exit } of ways.sort((a, b) => a.length - b.length)) {
    if (successors.has(entry) || taken.has(exit)) continue;
    successors.set(entry, exit);
    taken.add(exit);
  }
  return successors;
}

/** The outermost nodes may lie half a cell inside. At the edge of a mask, nothing is added. */
function onWall(lattice: Lattice, end: Piercing, side: number, point: Point3): Point3[] {
  if (cellBeside(lattice, end, side) >= 0) return [];
  const wall = lattice.ranges[end.axis][side < 0 ? 0 : 1];
  return [byAxis((axis) => (axis === end.axis ? wall : point[axis]))];
}

/** Every line on which both fields have their levels: closed, wrapping, or ending on walls. */
export function traceSingularities(lattice: Lattice, pair: LevelPair): Line[] {
  const piercings = findPiercings(lattice, pair);
  const successors = successorsOf(lattice, piercings);
  const followers = new Set(successors.values());
  const visited = new Set<Piercing>();

  function follow(first: Piercing): Line {
    const points = [first.position];
    let last = first;
    visited.add(first);
    for (let next = successors.get(last); next; next = successors.get(last)) {
      const point = plus(points[points.length - 1], lattice.way(last.position, next.position));
      if (next === first) return { points, shift: lattice.laps(minus(point, first.position)) };
      points.push(point);
      visited.add((last = next));
    }
    const head = onWall(lattice, first, -first.charge, points[0]);
    const tail = onWall(lattice, last, last.charge, points[points.length - 1]);
    return { points: [...head, ...points, ...tail] };
  }

  const lines = piercings.filter((piercing) => !followers.has(piercing)).map(follow);
  for (const piercing of piercings) if (!visited.has(piercing)) lines.push(follow(piercing));
  return lines;
}
