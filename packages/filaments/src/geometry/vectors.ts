import type { Point3 } from '@nagumo/core';

export const ORIGIN: Point3 = [0, 0, 0];
export const TURN = 2 * Math.PI;

export const byAxis = (value: (axis: number) => number): Point3 => [value(0), value(1), value(2)];

export const plus = (a: Point3, b: Point3): Point3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Point3, b: Point3): Point3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (s: number, a: Point3): Point3 => [s * a[0], s * a[1], s * a[2]];
export const dot = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Point3): number => Math.sqrt(dot(a, a));
export const distance = (a: Point3, b: Point3): number => norm(minus(a, b));

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Zero stays zero. */
export const unit = (a: Point3): Point3 => times(1 / (norm(a) || 1), a);

export function between(a: Point3, b: Point3, share = 0.5): Point3 {
  return plus(a, times(share, minus(b, a)));
}

/** What is left of a vector without its part along a unit vector. */
export const across = (a: Point3, along: Point3): Point3 => minus(a, times(dot(a, along), along));

/** The angle from a to b about a unit axis to which both are normal. */
export function angleAbout(axis: Point3, a: Point3, b: Point3): number {
  return Math.atan2(dot(axis, cross(a, b)), dot(a, b));
}

/** Into [−π, π]. */
export const wrapAngle = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** Half the signed solid angle of a triangle, seen from the origin (Van Oosterom and Strackee). */
export function halfSolidAngle(a: Point3, b: Point3, c: Point3): number {
  const ra = norm(a);
  const rb = norm(b);
  const rc = norm(c);
  const denominator = ra * rb * rc + dot(a, b) * rc + dot(b, c) * ra + dot(c, a) * rb;
  return Math.atan2(dot(a, cross(b, c)), denominator);
}

export interface Bounds {
  readonly lower: Point3;
  readonly upper: Point3;
}

export function boundsOf(points: readonly Point3[]): Bounds {
  return {
    lower: byAxis((axis) => points.reduce((least, p) => Math.min(least, p[axis]), Infinity)),
    upper: byAxis((axis) => points.reduce((most, p) => Math.max(most, p[axis]), -Infinity)),
  };
}

export const diagonalOf = ({ lower, upper }: Bounds): number => distance(lower, upper);

/** For messages. */
export const shown = (value: number): number => Number(value.toPrecision(4));
export function describePoint(point: Point3): string {
  return `(${point.map((value) => shown(Math.abs(value) < 1e-9 * norm(point) ? 0 : value)).join(', ')})`;
}
