import { maximumNorm } from '@nagumo/numerics/internal';
import { confirmRoot } from './confirmation.js';
import { RootFinder } from './deflated-newton.js';
import type { Kinetics } from './kinetics.js';
import type { Anchor } from './starts.js';

export interface Root {
  readonly values: readonly number[];
  /** A `degenerate` root has a singular Jacobian; one of a `family` also has others next to it. */
  readonly kind: 'simple' | 'degenerate' | 'family';
}

/** Periodic kinetics have infinitely many. */
export const MOST_STATES = 16;
const MOST_FAMILIES = 3;

/** The distinct roots that the starts lead to, the nearest to the centre first. */
export function findRoots(
  kinetics: Kinetics,
  { centre, scales }: Anchor,
  starts: readonly number[][],
): Root[] {
  const finder = new RootFinder(kinetics, scales);
  const roots: Root[] = [];
  const isSame = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((value, i) => Math.abs(value - b[i]) <= 1e-6 * Math.abs(value) + 1e-10 * scales[i]);

  /** A straight family also holds the midpoint of any two members. */
  function addsFamily(values: readonly number[]): boolean {
    const families = roots.filter(({ kind }) => kind === 'family');
    // Far from the initial state, rates that vanish with all their slopes have only underflowed.
    const isFlat = maximumNorm(kinetics.jacobian(values).flat()) === 0 && !isSame(values, centre);
    const isKnown = families.some((member) => {
      const midpoint = values.map((value, field) => (value + member.values[field]) / 2);
      const root = finder.solve(midpoint);
      return root !== undefined && isSame(root, midpoint);
    });
    return families.length < MOST_FAMILIES && !isFlat && !isKnown;
  }

  /** False if the start gave nothing new. */
  function tryStart(start: readonly number[], known: readonly number[][]): boolean {
    const found = finder.solve(start, known);
    const values = found && confirmRoot(kinetics, finder, scales, found);
    if (!values || roots.length >= MOST_STATES) return false;
    if (roots.some((root) => isSame(root.values, values))) return false;
    let kind: Root['kind'] = 'simple';
    if (finder.isSingular(values)) kind = finder.hasNeighbours(values) ? 'family' : 'degenerate';
    // Rounding blurs a multiple root far more than a simple one.
    const isNear = (root: Root): boolean =>
      root.values.every(
        (value, i) => Math.abs(value - values[i]) <= 1e-5 * (Math.abs(value) + scales[i]),
      );
    if (kind === 'degenerate' && roots.some(isNear)) return false;
    if (kind === 'family' && !addsFamily(values)) return false;
    roots.push({ values, kind });
    return true;
  }

  const known = (): number[][] => roots.map(({ values }) => [...values]);
  for (const start of starts) {
    tryStart(start, []);
    while (roots.length > 0 && tryStart(start, known()));
  }
  const distance = ({ values }: Root): number =>
    Math.hypot(...values.map((value, field) => (value - centre[field]) / scales[field]));
  return roots.sort((a, b) => distance(a) - distance(b));
}
