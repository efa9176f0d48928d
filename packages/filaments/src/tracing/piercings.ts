// Phase singularities: the faces of cells about which w = (u − u₀) + i(v − v₀) winds.
import type { Point3 } from '@nagumo/core';
import { byAxis } from '../geometry/vectors.js';
import type { Lattice } from './lattice.js';
import { mixedCells } from './mixed-cells.js';

/** Two fields, and the levels that they have on a filament or at a tip. */
export interface LevelPair {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly levels: readonly [number, number];
}

export interface Piercing {
  /** The face's lowest corner, and the axis that is normal to it. */
  readonly node: number;
  readonly axis: number;
  /** +1 if w winds anticlockwise about that axis, so that ∇u × ∇v points up it. */
  readonly charge: 1 | -1;
  readonly position: Point3;
}

type Complex = readonly [real: number, imaginary: number];

const wedge = (a: Complex, b: Complex): number => a[0] * b[1] - a[1] * b[0];
const towards = (a: Complex, b: Complex): Complex => [b[0] - a[0], b[1] - a[1]];
const along = (a: Complex, step: Complex, s: number): Complex => [
  a[0] + s * step[0],
  a[1] + s * step[1],
];

/**
 * ±1 if the way from a to b crosses the positive real axis. An edge gives the same answer to
 * each of its faces, so whatever enters a cell leaves it, even where w is exactly zero.
 */
function crossings(a: Complex, b: Complex): number {
  if (a[1] < 0 && b[1] >= 0) return wedge(a, b) >= 0 ? 1 : 0;
  if (b[1] < 0 && a[1] >= 0) return wedge(b, a) >= 0 ? -1 : 0;
  return 0;
}

/** The zero in the unit square of the bilinear function with these corners, listed anticlockwise. */
function bilinearZero([w00, w10, w11, w01]: readonly Complex[]): readonly [number, number] {
  // w = (w₀₀ + s·b) + t·(c + s·d) vanishes where the two brackets are parallel.
  const [b, c] = [towards(w00, w10), towards(w00, w01)];
  const d = towards(c, towards(w10, w11));
  const [quadratic, linear, constant] = [wedge(b, d), wedge(w00, d) + wedge(b, c), wedge(w00, c)];
  const root = Math.sqrt(Math.max(0, linear * linear - 4 * quadratic * constant));
  const half = -(linear + (linear < 0 ? -root : root)) / 2;
  let [best, least]: [readonly [number, number], number] = [[0.5, 0.5], Infinity];
  for (const s of [constant / half, half / quadratic]) {
    const [base, rise] = [along(w00, b, s), along(c, d, s)];
    const t = -(base[0] * rise[0] + base[1] * rise[1]) / (rise[0] ** 2 + rise[1] ** 2);
    const fromMiddle = Math.max(Math.abs(s - 0.5), Math.abs(t - 0.5));
    if (fromMiddle < least) [best, least] = [[s, t], fromMiddle];
  }
  const clamp = (share: number): number => Math.min(1, Math.max(0, share));
  return [clamp(best[0]), clamp(best[1])];
}

/** In a plane these are the tips. Faces with a corner outside a mask are left out. */
export function findPiercings(lattice: Lattice, pair: LevelPair): Piercing[] {
  const { u, v, levels } = pair;
  const piercings: Piercing[] = [];

  function examine(node: number, axis: number): void {
    const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
    const [alongP, alongQ] = [lattice.neighbour(node, p, 1), lattice.neighbour(node, q, 1)];
    if (alongP < 0 || alongQ < 0) return;
    const corners = [node, alongP, lattice.neighbour(alongP, q, 1), alongQ];
    if (corners.some((corner) => Number.isNaN(u[corner] + v[corner]))) return;
    const w = corners.map((corner): Complex => [u[corner] - levels[0], v[corner] - levels[1]]);
    const winding = w.reduce((sum, from, k) => sum + crossings(from, w[(k + 1) % 4]), 0);
    if (winding === 0) return;

    const [s, t] = bilinearZero(w);
    const position = byAxis((i) => {
      const index = lattice.indexOf(node, i);
      const lower = lattice.coordinate(i, index);
      if (i === axis) return lower;
      return lower + (i === p ? s : t) * (lattice.coordinate(i, index + 1) - lower);
    });
    for (let count = Math.abs(winding); count > 0; count--) {
      piercings.push({ node, axis, charge: winding > 0 ? 1 : -1, position });
    }
  }

  for (const node of mixedCells(lattice, [u, v], levels)) {
    for (let axis = 0; axis < 3; axis++) examine(node, axis);
  }
  return piercings;
}
