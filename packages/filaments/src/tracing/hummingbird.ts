// The tracer of Whitfield (2017, eq. 33): it flies along ∇u × ∇v, and leans towards the ridge of
// that vector's length.
import type { Point3 } from '@nagumo/core';
import type { Line } from '../geometry/line.js';
import { across, cross, minus, norm, plus, times, unit } from '../geometry/vectors.js';
import { coreIndicator } from './indicator.js';
import type { Lattice } from './lattice.js';

const LEAN = 0.2;
const FEWEST_STEPS = 32;
const MOST_STEPS = 50_000;
const MOST_RESCUES = 20;

export interface Flight {
  readonly line: Line;
  /** It neither came home nor reached a wall. */
  readonly isLost: boolean;
}

/** The one filament through the strongest core; none if the indicator is nowhere above the threshold. */
export function flyHummingbird(
  lattice: Lattice,
  [u, v]: readonly Float64Array[],
  wavelength: number,
  threshold: number,
): Flight | undefined {
  const indicator = coreIndicator(lattice, u, v);
  let peak = 0;
  for (let node = 0; node < indicator.length; node++) {
    if (indicator[node] > indicator[peak] || Number.isNaN(indicator[peak])) peak = node;
  }
  if (!(indicator[peak] > threshold)) return undefined;

  const start = lattice.positionOf(peak);
  const step = wavelength / (32 * Math.PI);
  const homeRadius = wavelength / (2 * Math.PI);
  const strengthAt = (point: Point3): number =>
    lattice.interpolate(point, (node) => [indicator[node], 0, 0])[0];
  const uphillAt = (point: Point3): Point3 => unit(lattice.gradientAt(indicator, point));
  const crossed = (node: number): Point3 =>
    cross(lattice.gradient(u, node), lattice.gradient(v, node));

  function isOutside(point: Point3): boolean {
    const wrapped = lattice.wrap(point);
    const isBeyond = lattice.ranges.some(([low, high], i) => wrapped[i] < low || wrapped[i] > high);
    return isBeyond || Number.isNaN(u[lattice.nearestNode(wrapped)]);
  }

  function advance(from: Point3, direction: number): Point3 {
    let point = from;
    for (let tries = 0; tries < MOST_RESCUES && strengthAt(point) < threshold; tries++) {
      point = plus(point, times(step, uphillAt(point)));
    }
    const tangent = times(direction, unit(lattice.interpolate(point, crossed)));
    const heading = plus(tangent, times(LEAN, across(uphillAt(point), tangent)));
    return plus(point, times(step, heading));
  }

  function fly(direction: number): { points: Point3[]; end: 'home' | 'wall' | 'lost' } {
    const points = [start];
    while (points.length <= MOST_STEPS) {
      const point = advance(points[points.length - 1], direction);
      if (isOutside(point)) return { points, end: 'wall' };
      points.push(point);
      const isHome = points.length > FEWEST_STEPS && norm(lattice.way(point, start)) < homeRadius;
      if (isHome) return { points, end: 'home' };
    }
    return { points, end: 'lost' };
  }

  const { points, end } = fly(1);
  if (end === 'lost') return { line: { points }, isLost: true };
  if (end === 'home') {
    const shift = lattice.laps(minus(points[points.length - 1], start));
    return { line: { points, shift }, isLost: false };
  }
  const back = fly(-1);
  return {
    line: { points: back.points.slice(1).reverse().concat(points) },
    isLost: back.end !== 'wall',
  };
}
