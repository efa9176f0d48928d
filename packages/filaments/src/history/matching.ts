// Which part of which filament became which, from one sample to the next.
import type { Point3 } from '@nagumo/core';
import { byAxis, dot, norm } from '../geometry/vectors.js';
import type { Lattice } from '../tracing/lattice.js';
import type { Bead, Strand } from './strand.js';

export interface Match {
  readonly old: Bead;
  readonly now: Bead;
}

/** A stretch of a new strand that was one stretch of an old one. */
export type Stretch = readonly Match[];

/** Along a stretch, the old beads may be this many out of step with the new. */
export const SLACK = 6;
const FEWEST_BEADS = 4;
const MOST_BUCKETS = 1024;

/** Finds the nearest bead within reach that points the same way as a given one. */
function nearestAmong(
  strands: readonly Strand[],
  lattice: Lattice,
  reach: number,
): (bead: Bead) => Bead | undefined {
  const lengths = lattice.ranges.map(([lower, upper]) => upper - lower);
  const counts = byAxis((axis) =>
    Math.max(1, Math.min(MOST_BUCKETS, Math.floor(lengths[axis] / reach))),
  );
  // Buckets are at least `reach` wide, and are counted round and round, as a periodic axis needs.
  function keyOf(position: Point3, offset: Point3): number {
    return counts.reduce((key, count, axis) => {
      const index = Math.floor((count * position[axis]) / lengths[axis]) + offset[axis];
      return key * count + (index - count * Math.floor(index / count));
    }, 0);
  }
  const buckets = new Map<number, Bead[]>();
  for (const bead of strands.flatMap(({ beads }) => beads)) {
    const key = keyOf(bead.position, [0, 0, 0]);
    if (!buckets.get(key)?.push(bead)) buckets.set(key, [bead]);
  }
  const steps = [-1, 0, 1];
  const around = steps.flatMap((x) => steps.flatMap((y) => steps.map((z): Point3 => [x, y, z])));

  return ({ position, tangent }) => {
    let nearest: Bead | undefined;
    let least = reach;
    for (const key of new Set(around.map((offset) => keyOf(position, offset)))) {
      for (const bead of buckets.get(key) ?? []) {
        if (dot(tangent, bead.tangent) <= 0) continue;
        const gap = norm(lattice.way(position, bead.position));
        if (gap < least) [nearest, least] = [bead, gap];
      }
    }
    return nearest;
  };
}

function continues(last: Match, next: Match): boolean {
  const { strand } = last.old;
  if (next.old.strand !== strand) return false;
  const lead = next.old.index - last.old.index - (next.now.index - last.now.index);
  const count = strand.beads.length;
  return Math.abs(strand.line.shift ? lead - count * Math.round(lead / count) : lead) <= SLACK;
}

/** For each new strand, its stretches in order. One that has none is new. */
export function matchStrands(
  old: readonly Strand[],
  now: readonly Strand[],
  lattice: Lattice,
  reach: number,
): Map<Strand, Stretch[]> {
  const [nearestOld, nearestNew] = [old, now].map((strands) =>
    nearestAmong(strands, lattice, reach),
  );
  function stretchesOf(strand: Strand): Stretch[] {
    const stretches: Match[][] = [];
    for (const bead of strand.beads) {
      const partner = nearestOld(bead);
      // A ring that is born beside a filament must not claim it.
      if (!partner || nearestNew(partner)?.strand !== strand) continue;
      const match = { old: partner, now: bead };
      const current = stretches.at(-1);
      if (current && continues(current[current.length - 1], match)) current.push(match);
      else stretches.push([match]);
    }
    return stretches.filter(({ length }) => length >= FEWEST_BEADS);
  }
  return new Map(now.map((strand) => [strand, stretchesOf(strand)]));
}
