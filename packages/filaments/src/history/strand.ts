import type { Point3 } from '@nagumo/core';
import { segmentsOf, smoothed, type Line } from '../geometry/line.js';
import type { Framing } from '../geometry/topology.js';
import { across, between, minus, unit } from '../geometry/vectors.js';
import type { Lattice } from '../tracing/lattice.js';

/** The middle of one segment of a strand. Its normal is the direction of ∇u across the strand. */
export interface Bead extends Framing {
  readonly strand: Strand;
  readonly index: number;
  readonly position: Point3;
}

/** One filament at one time, with beads about a cell apart. */
export interface Strand {
  readonly line: Line;
  readonly beads: readonly Bead[];
}

export function strandOf(traced: Line, lattice: Lattice, u: Float64Array): Strand {
  const beads: Bead[] = [];
  const strand = { line: smoothed(traced, lattice.spacing), beads };
  segmentsOf(strand.line).forEach(([from, to], index) => {
    const [position, tangent] = [between(from, to), unit(minus(to, from))];
    const normal = unit(across(lattice.gradientAt(u, position), tangent));
    beads.push({ strand, index, position, tangent, normal });
  });
  return strand;
}
