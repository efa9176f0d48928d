// Writhe, linking number and twist. For a closed ribbon, Lk = Tw + Wr (Călugăreanu, White, Fuller).
import type { Point3 } from '@nagumo/core';
import { segmentsOf, type Line, type Segment } from './line.js';
import { angleAbout, between, boundsOf, cross, distance, dot } from './vectors.js';
import { halfSolidAngle, minus, plus, times, TURN } from './vectors.js';

/** Segments farther apart than this many of their mean lengths count as points. */
const NEAR = 16;

interface Element {
  readonly ends: Segment;
  readonly middle: Point3;
  readonly step: Point3;
  readonly length: number;
}

function elementsOf(line: Line): Element[] {
  return segmentsOf(line).map((ends) => ({
    ends,
    middle: between(...ends),
    step: minus(ends[1], ends[0]),
    length: distance(...ends),
  }));
}

/**
 * ∫∫ (t₁ × t₂)·(r₁ − r₂)/|r₁ − r₂|³ ds₁ ds₂ over two segments. It is the solid angle of the
 * parallelogram that r₁ − r₂ sweeps.
 */
function gaussIntegral(first: Element, second: Element): number {
  const r = minus(first.middle, second.middle);
  const gap = Math.sqrt(dot(r, r));
  if (2 * gap > NEAR * (first.length + second.length)) {
    return dot(cross(first.step, second.step), r) / (gap * gap * gap);
  }
  const a = minus(first.ends[0], second.ends[0]);
  const b = minus(first.ends[0], second.ends[1]);
  const c = minus(first.ends[1], second.ends[1]);
  const d = minus(first.ends[1], second.ends[0]);
  return 2 * (halfSolidAngle(a, b, c) + halfSolidAngle(a, c, d));
}

/** Gauss's integral of a closed or an open line with itself, over 4π. */
export function writheOf(line: Line): number {
  const elements = elementsOf(line);
  let sum = 0;
  for (let i = 0; i < elements.length; i++) {
    // Neighbours lie in one plane, and add nothing.
    const end = i === 0 && line.shift ? elements.length - 1 : elements.length;
    for (let j = i + 2; j < end; j++) sum += gaussIntegral(elements[i], elements[j]);
  }
  return sum / TURN;
}

/** Gauss's integral of two lines, over 4π. For closed ones it is near a whole number. */
export function linkingIntegral(first: Line, second: Line): number {
  const others = elementsOf(second);
  let sum = 0;
  for (const element of elementsOf(first)) {
    for (const other of others) sum += gaussIntegral(element, other);
  }
  return sum / (2 * TURN);
}

/** Of two closed lines, summed over the periodic images of the second. A period of 0 is a wall. */
export function linkingNumber(first: Line, second: Line, periods: Point3): number {
  const [a, b] = [boundsOf(first.points), boundsOf(second.points)];
  // Only lines whose bounds overlap can be linked.
  const [xs, ys, zs] = periods.map((period, axis) => {
    const [least, most] = [a.lower[axis] - b.upper[axis], a.upper[axis] - b.lower[axis]];
    if (period === 0) return least <= 0 && most >= 0 ? [0] : [];
    const lowest = Math.ceil(least / period);
    const length = Math.floor(most / period) - lowest + 1;
    return Array.from({ length }, (_, lap) => (lowest + lap) * period);
  });
  const offsets = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Point3 => [x, y, z])));
  let sum = 0;
  for (const offset of offsets) {
    const image = { ...second, points: second.points.map((point) => plus(point, offset)) };
    sum += Math.round(linkingIntegral(first, image));
  }
  return sum;
}

/** Unit vectors at the middle of a segment: along it, and across it. */
export interface Framing {
  readonly tangent: Point3;
  readonly normal: Point3;
}

/** How far the normal turns beyond the least rotation that takes one tangent to the other. */
export function turnBetween(from: Framing, to: Framing): number {
  const tilt = dot(from.normal, to.tangent) / (1 + dot(from.tangent, to.tangent));
  const carried = minus(from.normal, times(tilt, plus(from.tangent, to.tangent)));
  return angleAbout(to.tangent, carried, to.normal);
}

/** (1/2π) ∫ t·(a × a′) ds, from a framing for each segment. */
export function twistOf(framings: readonly Framing[], isOpen: boolean): number {
  const angles = framings.slice(1).map((next, index) => turnBetween(framings[index], next));
  const rest = isOpen
    ? (angles[0] + angles[angles.length - 1]) / 2 // the half segments at the ends
    : turnBetween(framings[framings.length - 1], framings[0]);
  return angles.reduce((sum, angle) => sum + angle, rest) / TURN;
}
