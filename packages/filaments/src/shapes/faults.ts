// What makes a curve unfit to start a filament from.
import type { Axis, Point3 } from '@nagumo/core';
import { loop, segmentsOf, type Segment } from '../geometry/line.js';
import { nearestPoints } from '../geometry/nearness.js';
import { across, between, boundsOf, describePoint, diagonalOf } from '../geometry/vectors.js';
import { distance, minus, norm, shown, unit } from '../geometry/vectors.js';
import type { Refuse } from './refusal.js';

type Curves = readonly (readonly Point3[])[];

/** Points nearer than this share of a curve's size are the same. */
const ROUNDING = 1e-6;
/** A last point this many of the longest segments from the first leaves the curve open. */
const WIDEST_GAP = 2;
/** Strands must be this many cells apart. */
const LEAST_CELLS = 2;
const FINER = 'Enlarge the curve, or use more nodes.';

const nameOf = (count: number, index: number): string =>
  count > 1 ? `curve ${index + 1}` : 'the curve';

/** Lists of points as loops: without repeated points, and without the first again at the end. */
export function closedCurves(lists: Curves, refuse: Refuse): Point3[][] {
  if (lists.length === 0) refuse('there are no points', 'Give at least three.', 'points');
  return lists.map((list, index) => {
    const name = nameOf(lists.length, index);
    const tolerance = ROUNDING * diagonalOf(boundsOf(list));
    const points = list.filter((point, i) => i === 0 || distance(point, list[i - 1]) > tolerance);
    const gap = points.length > 1 ? distance(points[0], points[points.length - 1]) : Infinity;
    if (gap <= tolerance) points.pop();
    if (points.length < 3) {
      refuse(
        `${name} has fewer than three distinct points`,
        'Give more. In a file, a blank line starts a new curve.',
        'points',
      );
    }
    const longest = segmentsOf({ points }).reduce((most, s) => Math.max(most, distance(...s)), 0);
    if (gap > WIDEST_GAP * longest) {
      const reason = `${name} is open: its ends are ${shown(gap)} apart, and its longest segment is ${shown(longest)}`;
      refuse(
        reason,
        'To join them by a straight line, repeat the first point at the end.',
        'points',
      );
    }
    return points;
  });
}

function checkInside(curves: Curves, axes: readonly Axis[], refuse: Refuse): void {
  const { lower, upper } = boundsOf(curves.flat());
  axes.forEach(({ name, range }, axis) => {
    if (lower[axis] > range[0] && upper[axis] < range[1]) return;
    const spans = `${shown(lower[axis])} to ${shown(upper[axis])}`;
    const reason = `the curve leaves the box: it spans ${name} = ${spans}, and the box ${range.map(shown).join(' to ')}`;
    refuse(reason, 'Place it inside with "fit: 0.6", or with "scale" and "centre".');
  });
}

/** The extent of a curve across its longest direction, to within a factor of two. */
function widthOf(points: readonly Point3[]): number {
  const farthest = (measure: (point: Point3) => number): Point3 =>
    points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
  const tip = farthest((point) => distance(point, points[0]));
  const tail = farthest((point) => distance(point, tip));
  const along = unit(minus(tail, tip));
  const side = farthest((point) => norm(across(minus(point, tip), along)));
  return points.reduce((most, point) => Math.max(most, norm(across(minus(point, side), along))), 0);
}

interface Piece {
  readonly ends: Segment;
  readonly middle: Point3;
  readonly length: number;
  readonly curve: number;
  /** The arc length before it, and of its whole curve. */
  readonly arc: number;
  readonly whole: number;
  readonly neighbours: Piece[];
}

function piecesOf(points: readonly Point3[], curve: number): Piece[] {
  const segments = segmentsOf(loop(points));
  const whole = segments.reduce((sum, ends) => sum + distance(...ends), 0);
  let covered = 0;
  const pieces = segments.map((ends): Piece => {
    const [arc, length] = [covered, distance(...ends)];
    covered += length;
    return { ends, middle: between(...ends), length, curve, arc, whole, neighbours: [] };
  });
  pieces.forEach((piece, index) => {
    const next = pieces[(index + 1) % pieces.length];
    piece.neighbours.push(next);
    next.neighbours.push(piece);
  });
  return pieces;
}

const gapOf = (a: Piece, b: Piece): number => distance(...nearestPoints(a.ends, b.ends));

/** Two strands pass here. Across a mere corner or bend, the gap narrows towards its tip. */
function isPassing(a: Piece, b: Piece, least: number): boolean {
  if (a.curve !== b.curve) return true;
  const arc = Math.abs(a.arc - b.arc);
  if (Math.min(arc, a.whole - arc) < 2 * least) return false;
  const gaps = [...a.neighbours.map((n) => gapOf(n, b)), ...b.neighbours.map((n) => gapOf(a, n))];
  return Math.min(...gaps) >= (1 - 1e-9) * gapOf(a, b);
}

function checkStrands(curves: Curves, spacing: number, refuse: Refuse): void {
  const least = LEAST_CELLS * spacing;
  const touching = ROUNDING * diagonalOf(boundsOf(curves.flat()));
  const pieces = curves.flatMap(piecesOf);
  let closest: { gap: number; at: Point3 } | undefined;
  for (const [index, a] of pieces.entries()) {
    for (let other = index + 1; other < pieces.length; other++) {
      const b = pieces[other];
      const clearance = distance(a.middle, b.middle) - (a.length + b.length) / 2;
      if (clearance >= (closest?.gap ?? least) || a.neighbours.includes(b)) continue;
      const nearest = nearestPoints(a.ends, b.ends);
      const [gap, at] = [distance(...nearest), between(...nearest)];
      if (gap <= touching) {
        const what =
          a.curve === b.curve
            ? `${nameOf(curves.length, a.curve)} crosses itself`
            : `curves ${a.curve + 1} and ${b.curve + 1} cross`;
        refuse(`${what} at ${describePoint(at)}`, 'Lift one strand over the other.');
      }
      if (gap < (closest?.gap ?? least) && isPassing(a, b, least)) closest = { gap, at };
    }
  }
  if (!closest) return;
  const where = `two strands are ${shown(closest.gap)} apart at ${describePoint(closest.at)}`;
  const need = `they need ${LEAST_CELLS} cells of ${shown(spacing)}`;
  refuse(`the curve is finer than the grid can hold: ${where}, and ${need}`, FINER);
}

/** Refuses curves that leave the box, cross, or are too fine for cells of this size. */
export function checkCurves(
  curves: Curves,
  axes: readonly Axis[],
  spacing: number,
  refuse: Refuse,
): void {
  checkInside(curves, axes, refuse);
  curves.forEach((points, index) => {
    const width = widthOf(points);
    if (width >= LEAST_CELLS * spacing) return;
    const size = `it is ${shown(width)} wide near ${describePoint(points[0])}`;
    const need = `needs ${LEAST_CELLS} cells of ${shown(spacing)}`;
    refuse(
      `${nameOf(curves.length, index)} is finer than the grid can hold: ${size}, and ${need}`,
      FINER,
    );
  });
  checkStrands(curves, spacing, refuse);
}
