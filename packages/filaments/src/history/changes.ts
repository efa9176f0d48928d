// Changes of topology between two samples, read from the stretches that their strands share.
import type { Point3 } from '@nagumo/core';
import { norm, ORIGIN, plus, times } from '../geometry/vectors.js';
import type { Lattice } from '../tracing/lattice.js';
import { SLACK, type Match, type Stretch } from './matching.js';
import type { Bead, Strand } from './strand.js';

export interface Change {
  /** `wall`: a filament has touched a wall and broken there, or two ends on a wall have joined. */
  readonly kind: 'reconnection' | 'wall' | 'birth' | 'death';
  readonly position: Point3;
  readonly before: readonly Strand[];
  readonly after: readonly Strand[];
}

type Stretches = ReadonlyMap<Strand, readonly Stretch[]>;

const halfway = (lattice: Lattice, a: Point3, b: Point3): Point3 =>
  plus(a, times(0.5, lattice.way(a, b)));
const union = <Item>(...lists: (readonly Item[])[]): Item[] => [...new Set(lists.flat())];

function centreOf({ beads }: Strand): Point3 {
  return times(
    1 / beads.length,
    beads.reduce((sum, { position }) => plus(sum, position), ORIGIN),
  );
}

/**
 * Whether a strand now runs from one old bead to another that did not follow it. A bend that has
 * shrunk also skips beads, but nothing is left of those. `survivors` are the middles of stretches.
 */
function isRewired(from: Bead, to: Bead, survivors: readonly Bead[]): boolean {
  const { strand } = from;
  const isAtEnd = !strand.line.shift && from.index >= strand.beads.length - SLACK;
  if (isAtEnd && !to.strand.line.shift && to.index < SLACK) return false; // two ends have joined
  if (to.strand !== strand) return true;
  const [low, high] = [Math.min(from.index, to.index), Math.max(from.index, to.index)];
  const indices = survivors.filter((bead) => bead.strand === strand).map(({ index }) => index);
  const hasInside = indices.some((index) => index > low && index < high);
  const hasOutside = indices.some((index) => index < low || index > high);
  return hasInside && (hasOutside || !strand.line.shift);
}

/** A reconnection leaves a joint on each of two strands. Those nearest to each other belong together. */
function reconnections(stretches: Stretches, lattice: Lattice): Change[] {
  const survivors = [...stretches.values()]
    .flat()
    .map((stretch) => stretch[stretch.length >> 1].old);
  const joints: Change[] = [];
  for (const [strand, own] of stretches) {
    own.forEach((stretch, index) => {
      const from = stretch[stretch.length - 1];
      const to: Match | undefined = (own[index + 1] ?? (strand.line.shift && own[0]))?.[0];
      if (!to || !isRewired(from.old, to.old, survivors)) return;
      const position = halfway(lattice, from.now.position, to.now.position);
      const before = union([from.old.strand, to.old.strand]);
      joints.push({ kind: 'reconnection', position, before, after: [strand] });
    });
  }

  const pairs = joints.flatMap((a, index) =>
    joints
      .slice(index + 1)
      .filter((b) => b.before.some((strand) => a.before.includes(strand)))
      .map((b) => ({ a, b, gap: norm(lattice.way(a.position, b.position)) })),
  );
  const single = new Set(joints);
  const paired: Change[] = [];
  for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (!single.has(a) || !single.has(b)) continue;
    single.delete(a);
    single.delete(b);
    const position = halfway(lattice, a.position, b.position);
    paired.push({
      ...a,
      position,
      before: union(a.before, b.before),
      after: union(a.after, b.after),
    });
  }
  return [...paired, ...single];
}

/** The sets of old and new strands that share stretches, directly or through others. */
function familiesOf(stretches: Stretches): Pick<Change, 'before' | 'after'>[] {
  let families: Pick<Change, 'before' | 'after'>[] = [];
  for (const [strand, own] of stretches) {
    const parents = own.map(([{ old }]) => old.strand);
    const related = families.filter(({ before }) => before.some((old) => parents.includes(old)));
    families = families.filter((family) => !related.includes(family));
    families.push({
      before: union(parents, ...related.map(({ before }) => before)),
      after: union([strand], ...related.map(({ after }) => after)),
    });
  }
  return families;
}

function endsOf(strands: readonly Strand[]): Point3[] {
  return strands.flatMap(({ line: { points, shift } }) =>
    shift ? [] : [points[0], points[points.length - 1]],
  );
}

/** Where a family has gained or lost ends: at the one that is farthest from any of the other time. */
function wallChanges(family: Pick<Change, 'before' | 'after'>, lattice: Lattice): Change[] {
  const [fewer, more] = [endsOf(family.before), endsOf(family.after)].sort(
    (a, b) => a.length - b.length,
  );
  if (fewer.length === more.length) return [];
  const gapOf = (end: Point3): number =>
    Math.min(...fewer.map((other) => norm(lattice.way(end, other))));
  const position = more.reduce((best, end) => (gapOf(end) > gapOf(best) ? end : best));
  return [{ kind: 'wall', position, ...family }];
}

export function changesBetween(
  old: readonly Strand[],
  stretches: Stretches,
  lattice: Lattice,
): Change[] {
  const families = familiesOf(stretches);
  const living = new Set(families.flatMap(({ before }) => before));
  const deaths = old
    .filter((strand) => !living.has(strand))
    .map((strand): Change => ({
      kind: 'death',
      position: centreOf(strand),
      before: [strand],
      after: [],
    }));
  const others = families.flatMap((family): Change[] => {
    if (family.before.length > 0) return wallChanges(family, lattice);
    return [{ kind: 'birth', position: centreOf(family.after[0]), ...family }];
  });
  return [...reconnections(stretches, lattice), ...others, ...deaths];
}
