// Polygons in space: closed, open, or repeating across the periodic sides of a box.
import type { Point3 } from '@nagumo/core';
import { between, byAxis, distance, minus, norm, ORIGIN, plus, times } from './vectors.js';

export interface Line {
  /** They run on beyond a periodic side, and do not jump back into the box. */
  readonly points: readonly Point3[];
  /** After its last point it goes to its first plus this: zero for a loop. An open line has none. */
  readonly shift?: Point3;
}

export type Segment = readonly [from: Point3, to: Point3];

export const loop = (points: readonly Point3[]): Line => ({ points, shift: ORIGIN });

export function shapeOf({ shift }: Line): 'closed' | 'open' | 'wrapping' {
  if (!shift) return 'open';
  return norm(shift) === 0 ? 'closed' : 'wrapping';
}

/** For any whole number. An open line is continued by reflection through its ends. */
function pointAt({ points, shift }: Line, index: number): Point3 {
  const last = points.length - 1;
  if (index >= 0 && index <= last) return points[index];
  if (!shift) {
    const end = index < 0 ? 0 : last;
    return minus(times(2, points[end]), points[2 * end - index]);
  }
  const laps = Math.floor(index / points.length);
  return plus(points[index - laps * points.length], times(laps, shift));
}

export function segmentsOf(line: Line): Segment[] {
  const starts = line.shift ? line.points : line.points.slice(0, -1);
  return starts.map((start, index) => [start, pointAt(line, index + 1)]);
}

export function lengthOf(line: Line): number {
  return segmentsOf(line).reduce((sum, [from, to]) => sum + distance(from, to), 0);
}

/** The same line, cut into `count` segments of equal arc length. */
export function resampled(line: Line, count: number): Line {
  const step = lengthOf(line) / count;
  const points: Point3[] = [];
  let covered = 0;
  for (const [from, to] of segmentsOf(line)) {
    const length = distance(from, to);
    while (points.length < count && points.length * step < covered + length) {
      points.push(between(from, to, (points.length * step - covered) / length));
    }
    covered += length;
  }
  if (!line.shift) points.push(line.points[line.points.length - 1]);
  return { ...line, points };
}

/**
 * Subtracts a sixteenth of the fourth difference. That removes a zigzag from point to point,
 * and shrinks a circle of n points by only sin⁴(π/n).
 */
function withoutZigzag(line: Line): Line {
  const points = line.points.map((_, index) => {
    const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((offset) => pointAt(line, index + offset));
    return byAxis((i) => c[i] - (a[i] - 4 * b[i] + 6 * c[i] - 4 * d[i] + e[i]) / 16);
  });
  return { ...line, points };
}

const FEWEST_SEGMENTS = 12;
const SMOOTHING_PASSES = 4;

/** A traced line with even segments of about this length, and without the grid's roughness. */
export function smoothed(line: Line, spacing: number): Line {
  let result = resampled(line, Math.max(FEWEST_SEGMENTS, Math.round(lengthOf(line) / spacing)));
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) result = withoutZigzag(result);
  return result;
}
