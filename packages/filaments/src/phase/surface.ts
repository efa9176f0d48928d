// Half the solid angle of a surface (Whitfield 2017, eq. 7), as a sum over its triangles.
import type { Point3, Surface } from '@nagumo/core';
import { cross, dot, halfSolidAngle, minus, plus, times, wrapAngle } from '../geometry/vectors.js';
import type { Phase } from './polygon.js';

export function trianglePhase(surface: Surface): Phase {
  return (x, y, z) => {
    const position: Point3 = [x, y, z];
    let sum = 0;
    for (const corners of surface) {
      const a = minus(corners[0], position);
      const b = minus(corners[1], position);
      const c = minus(corners[2], position);
      sum += halfSolidAngle(a, b, c);
    }
    return wrapAngle(sum);
  };
}

/**
 * ½ Σ (c − x)·n A/|c − x|³ over the centroids c: eq. 15, with the ½ that it omits. It fails within
 * a triangle's size of the surface.
 */
export function centroidPhase(surface: Surface): Phase {
  const facets = surface.map(([a, b, c]) => ({
    centroid: times(1 / 3, plus(a, plus(b, c))),
    area: times(1 / 2, cross(minus(b, a), minus(c, a))),
  }));
  return (x, y, z) => {
    const position: Point3 = [x, y, z];
    let sum = 0;
    for (const { centroid, area } of facets) {
      const r = minus(centroid, position);
      const squared = dot(r, r);
      if (squared > 0) sum += dot(r, area) / (squared * Math.sqrt(squared));
    }
    return wrapAngle(sum / 2);
  };
}
