import type { Point3, Surface } from '@nagumo/core';
import { between, boundsOf, describePoint, diagonalOf } from '../geometry/vectors.js';
import type { Refuse } from './refusal.js';

/** Corners that agree to this share of the surface's size are one vertex. */
const WELD = 1e-6;

function weld(surface: Surface): { vertices: Point3[]; triangles: number[][] } {
  const tolerance = WELD * diagonalOf(boundsOf(surface.flat()));
  const vertices: Point3[] = [];
  const numbers = new Map<string, number>();
  function numberOf(corner: Point3): number {
    const key = corner.map((value) => Math.round(value / tolerance)).join();
    const number = numbers.get(key) ?? vertices.push(corner) - 1;
    numbers.set(key, number);
    return number;
  }
  return { triangles: surface.map((corners) => corners.map(numberOf)), vertices };
}

/** The closed curves that bound a surface. They run anticlockwise as seen from its front. */
export function edgeOf(surface: Surface, refuse: Refuse): Point3[][] {
  const { vertices, triangles } = weld(surface);
  // How often each side is passed from its lower vertex to its higher, less the other way.
  const passes = new Map<number, number>();
  for (const corners of triangles) {
    corners.forEach((from, corner) => {
      const to = corners[(corner + 1) % 3];
      const side = Math.min(from, to) * vertices.length + Math.max(from, to);
      passes.set(side, (passes.get(side) ?? 0) + Math.sign(to - from));
    });
  }

  const free: [number, number][] = [];
  for (const [side, net] of passes) {
    const [low, high] = [Math.floor(side / vertices.length), side % vertices.length];
    if (Math.abs(net) > 1) {
      const where = describePoint(between(vertices[low], vertices[high]));
      const remedy =
        'Make all triangles face one way, and remove repeated ones. A one-sided surface cannot be used.';
      refuse(`two triangles that meet at ${where} face opposite ways`, remedy, 'surface');
    }
    if (net !== 0) free.push(net > 0 ? [low, high] : [high, low]);
  }
  if (free.length === 0) {
    refuse('the surface has no edge', 'Give an open surface: its edge is the filament.', 'surface');
  }

  const next = new Map<number, number>();
  for (const [from, to] of free) {
    if (next.has(from)) {
      const reason = `the edge of the surface crosses itself at ${describePoint(vertices[from])}`;
      refuse(reason, 'Look for a missing triangle there.', 'surface');
    }
    next.set(from, to);
  }
  const curves: Point3[][] = [];
  for (const [start] of next) {
    const curve: Point3[] = [];
    for (let at = start, to = next.get(at); to !== undefined; at = to, to = next.get(at)) {
      curve.push(vertices[at]);
      next.delete(at);
    }
    curves.push(curve);
  }
  return curves;
}
