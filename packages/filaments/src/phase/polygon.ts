// Half the solid angle of closed polygons, exactly and without a surface. Each segment makes a
// triangle with the point at infinity in a fixed direction n.
import type { Point3 } from '@nagumo/core';
import { boundsOf, cross, diagonalOf, dot, times, unit, wrapAngle } from '../geometry/vectors.js';

/** In [−π, π], and zero far away. It is negative just in front of an anticlockwise loop. */
export type Phase = (...position: Point3) => number;

/** Oblique, so that no grid node is likely to look along one at a vertex. */
const DIRECTIONS: readonly Point3[] = [
  [0.3183, 0.5772, 0.7521],
  [-0.6931, 0.4343, 0.2718],
];
/** A vertex within about 1e-6 radians of −n makes both of its triangles 0/0. */
const LEAST_HEIGHT = 1e-12;
const LARGE = 1e100;

/**
 * With n as the third axis, and a and b the vectors to the ends of a segment, its triangle adds
 * the argument of (|a| + a₃)(|b| + b₃) + a₁b₁ + a₂b₂ + i(a₁b₂ − a₂b₁). The numbers are multiplied,
 * so that one arctangent serves all. The result is NaN where this n fails.
 */
function phaseAlong(direction: Point3, points: readonly Point3[]): Phase {
  const n = unit(direction);
  const first = unit(cross(n, [1, 0, 0]));
  const size = diagonalOf(boundsOf(points));
  const [e1, e2, e3] = [first, cross(n, first), n].map((axis) => times(1 / size, axis));
  const vertices = Float64Array.from(
    [...points, points[0]].flatMap((point) => [dot(point, e1), dot(point, e2), dot(point, e3)]),
  );
  return (x, y, z) => {
    const x1 = x * e1[0] + y * e1[1] + z * e1[2];
    const x2 = x * e2[0] + y * e2[1] + z * e2[2];
    const x3 = x * e3[0] + y * e3[1] + z * e3[2];
    let real = 1;
    let imaginary = 0;
    // With these, the first vertex adds nothing.
    let a1 = 0;
    let a2 = 0;
    let heightA = 1;
    for (let at = 0; at < vertices.length; at += 3) {
      const b1 = vertices[at] - x1;
      const b2 = vertices[at + 1] - x2;
      const b3 = vertices[at + 2] - x3;
      const radius = Math.sqrt(b1 * b1 + b2 * b2 + b3 * b3);
      const heightB = radius + b3;
      if (heightB <= LEAST_HEIGHT * radius) return NaN;

      const cosine = heightA * heightB + a1 * b1 + a2 * b2;
      const sine = a1 * b2 - a2 * b1;
      const product = real * cosine - imaginary * sine;
      imaginary = real * sine + imaginary * cosine;
      real = product;
      const magnitude = Math.abs(real) + Math.abs(imaginary);
      if (magnitude > LARGE || magnitude < 1 / LARGE) {
        real /= magnitude;
        imaginary /= magnitude;
      }
      a1 = b1;
      a2 = b2;
      heightA = heightB;
    }
    return Math.atan2(imaginary, real);
  };
}

/** The phases of a link's components add. On a curve itself, its phase is taken as 0. */
export function polygonPhase(curves: readonly (readonly Point3[])[]): Phase {
  const parts = curves.map((points) => DIRECTIONS.map((n) => phaseAlong(n, points)));
  return (x, y, z) => {
    let sum = 0;
    for (const views of parts) {
      const phase = views[0](x, y, z);
      sum += Number.isNaN(phase) ? views[1](x, y, z) || 0 : phase;
    }
    return wrapAngle(sum);
  };
}
