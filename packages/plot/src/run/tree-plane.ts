import type { Morphology } from '@nagumo/core';
import { createCableMap, widestDirections } from '../figure/cable-map.js';
import type { Plane } from './planes.js';

/** A tree as seen along the axis in which it is flattest. */
export function treePlane(morphology: Morphology): Plane {
  const directions = widestDirections(morphology);
  return {
    x: directions[0],
    y: directions[1],
    extract: (values) => values,
    resampler: (size) => createCableMap(morphology, directions, size),
  };
}
