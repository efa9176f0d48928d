import { turnBetween } from '../geometry/topology.js';
import { TURN } from '../geometry/vectors.js';
import type { Match, Stretch } from './matching.js';
import type { Strand } from './strand.js';

/** What a filament carries from one sample to the next. */
export interface Identity {
  readonly id: number;
  /** Of the scroll wave about the filament since its birth, and since the last sample. */
  readonly turns: number;
  readonly latestTurns: number;
}

/** The circular mean of the angles by which ∇u has turned about the beads. */
function meanTurn(matches: readonly Match[]): number {
  let [cosine, sine] = [0, 0];
  for (const { old, now } of matches) {
    const angle = turnBetween(old, now);
    cosine += Math.cos(angle);
    sine += Math.sin(angle);
  }
  return Math.atan2(sine, cosine) / TURN;
}

/** An old filament's number goes to the new one that has most of it. Others get `nextId()`. */
export function inherit(
  old: ReadonlyMap<Strand, Identity>,
  stretches: ReadonlyMap<Strand, readonly Stretch[]>,
  nextId: () => number,
): Map<Strand, Identity> {
  const shares = [...stretches].flatMap(([strand, own]) => {
    const counts = new Map<Strand, number>();
    for (const stretch of own) {
      const parent = stretch[0].old.strand;
      counts.set(parent, (counts.get(parent) ?? 0) + stretch.length);
    }
    return [...counts].map(([parent, count]) => ({ strand, parent, count }));
  });
  const unclaimed = new Map(old);
  const heirs = new Map<Strand, Identity>();
  for (const { strand, parent } of shares.sort((a, b) => b.count - a.count)) {
    const identity = unclaimed.get(parent);
    if (!identity || heirs.has(strand)) continue;
    unclaimed.delete(parent);
    const latestTurns = meanTurn(stretches.get(strand)?.flat() ?? []);
    heirs.set(strand, { id: identity.id, turns: identity.turns + latestTurns, latestTurns });
  }
  const identities = [...stretches.keys()].map((strand): [Strand, Identity] => {
    return [strand, heirs.get(strand) ?? { id: nextId(), turns: 0, latestTurns: 0 }];
  });
  return new Map(identities.sort(([, a], [, b]) => a.id - b.id));
}
