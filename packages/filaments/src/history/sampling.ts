// How far things may move between two samples and still be followed.
import type { SettingSpec } from '@nagumo/numerics';
import { norm } from '../geometry/vectors.js';
import type { Point3 } from '@nagumo/core';
import type { Lattice } from '../tracing/lattice.js';

export const REACH_IN_CELLS = 10;
/** Beyond half a turn between samples, the sense of a rotation cannot be told. */
export const FASTEST_TURN = 0.4;

export const reachSetting: SettingSpec = {
  summary: 'the farthest that anything moves between two samples',
  takes: 'positive number',
};

export function tooFewSamples(name: string): string {
  return `The waves turn nearly half way between two samples, so turns may be miscounted. Lower observe.${name}.every.`;
}

export interface Signed {
  readonly position: Point3;
  readonly sign: number;
}

/** For each new point, the old one of its sign that it was. The nearest pairs are joined first. */
export function pairPoints<Old extends Signed, Now extends Signed>(
  old: readonly Old[],
  now: readonly Now[],
  lattice: Lattice,
  reach: number,
): Map<Now, Old> {
  const candidates: { earlier: Old; later: Now; gap: number }[] = [];
  for (const later of now) {
    for (const earlier of old) {
      if (earlier.sign !== later.sign) continue;
      const gap = norm(lattice.way(earlier.position, later.position));
      if (gap <= reach) candidates.push({ earlier, later, gap });
    }
  }
  const pairs = new Map<Now, Old>();
  const taken = new Set<Old>();
  for (const { earlier, later } of candidates.sort((a, b) => a.gap - b.gap)) {
    if (pairs.has(later) || taken.has(earlier)) continue;
    pairs.set(later, earlier);
    taken.add(earlier);
  }
  return pairs;
}
