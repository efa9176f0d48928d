// What a density shows of its own errors. A small residual is no such sign: it proves little.
import { dot, maximumNorm } from '@nagumo/numerics/internal';
import { sliceLast, type Tensor } from '../cp/tensor.js';
import { cardinalIntegrals, spectralTail } from '../grid/axis.js';
import {
  distance,
  marginalOf,
  momentsOf,
  standardised,
  unitsOf,
  type BlockMoments,
} from './moments.js';
import type { Posed } from './objective.js';
import type { Side } from './side.js';
import { keepsMass, withoutWalls } from './walls.js';

/** How well a side holds its field's density, at the worst time. */
export interface SideEvidence {
  /** What the nodes do not resolve of the marginal, over its peak. */
  readonly ripple: number;
  /** For each open end, the share of the variance that lies next to the wall. */
  readonly spills: readonly number[];
}

export interface Evidence {
  /** At each time node. */
  readonly history: readonly BlockMoments[];
  /** How far the moments moved over the last ranks, in standard deviations. */
  readonly change: number;
  /** The part of the moments' history that the time nodes do not resolve, its start included. */
  readonly timeTail: number;
  /** How far the moments travel in the window. */
  readonly motion: number;
  /** The least mass in the window over the greatest, if walls let it change. Otherwise 1. */
  readonly massRatio: number;
  readonly sides: readonly SideEvidence[];
}

/** In standard deviations: moments that are off by this much tell nothing. */
export const HOPELESS_ERROR = 0.5;
/** This share of a side counts as next to its wall. */
const WALL_ZONE = 0.05;

/** `first` is the density at the window's first node. */
function timeTailOf(
  history: readonly BlockMoments[],
  first: Tensor,
  { sides, window }: Posed,
): number {
  if (!window) return 0;
  const units = unitsOf(history[history.length >> 1], sides);
  const rows = history.map((moments) => standardised(moments, units, sides));
  const courses = rows[0].map((origin, k) => Float64Array.from(rows, (row) => row[k] - origin));
  // A start need not meet the data on a wall.
  const [wanted, found] = [window.start, first].map((density) =>
    momentsOf(withoutWalls(density, sides), sides),
  );
  const missedStart = distance(wanted, found, sides);
  return Math.max(missedStart, ...courses.map((course) => spectralTail(window.axis, course)));
}

function sideEvidence(
  { axis, onBounds, centre, width }: Side,
  marginals: readonly Float64Array[],
): SideEvidence {
  const [low, high] = axis.range;
  const zone = WALL_ZONE * (high - low);
  const spills = [low, high - zone].map((from, end) => {
    if (onBounds[end]) return 0;
    const weights = cardinalIntegrals(axis, [from, from + zone], axis.nodes.length);
    const share = Math.max(...marginals.map((marginal) => Math.abs(dot(weights, marginal))));
    return share * Math.max(1, ((axis.range[end] - centre) / width) ** 2);
  });
  const ripples = marginals.map((marginal) => spectralTail(axis, marginal) / maximumNorm(marginal));
  return { ripple: Math.max(0, ...ripples), spills };
}

/** A marginal, for the mass 1. */
function sharesOf(density: Tensor, sides: readonly Side[], mode: number): Float64Array {
  const marginal = marginalOf(density, sides, mode);
  const mass = keepsMass(sides) ? 1 : dot(sides[mode].axis.weights, marginal);
  return marginal.map((value) => value / mass);
}

/** `earlier` is the evidence at the ranks before. */
export function evidenceOn(tensor: Tensor, posed: Posed, earlier: readonly Evidence[]): Evidence {
  const { sides, window } = posed;
  const times = window ? [...window.axis.nodes] : [];
  const densities = window
    ? times.map((t) => sliceLast(tensor, window.axis.cardinals(t)))
    : [tensor];
  const history = densities.map((density) => momentsOf(density, sides));
  const moves = earlier.flatMap((other) =>
    history.map((moments, k) => distance(moments, other.history[k], sides)),
  );
  const judged = window
    ? densities.filter((_, k) => times[k] >= window.smoothFrom || k === times.length - 1)
    : densities;
  const masses = history.map(({ mass }) => mass);
  return {
    history,
    massRatio: keepsMass(sides) ? 1 : Math.min(...masses) / Math.max(...masses.map(Math.abs)),
    change: earlier.length === 0 ? 1 : Math.min(1, Math.max(...moves)),
    motion: Math.max(
      ...history.map((moments) => distance(history[history.length - 1], moments, sides)),
    ),
    timeTail: timeTailOf(history, densities[0], posed),
    sides: sides.map((side, mode) =>
      sideEvidence(
        side,
        judged.map((density) => sharesOf(density, sides, mode)),
      ),
    ),
  };
}

/** Ripples of 1% of a marginal's peak go with errors of the moments of about this many per cent. */
const ERROR_PER_RIPPLE = 0.1;

/** An estimate, not a bound, of the error that one window adds to the moments, in standard deviations. */
export function errorFrom({ change, timeTail, sides }: Evidence): number {
  const ripple = Math.max(...sides.map((side) => side.ripple));
  const spill = Math.max(...sides.map(({ spills: [low, high] }) => low + high));
  return change + timeTail + spill + ERROR_PER_RIPPLE * ripple;
}
