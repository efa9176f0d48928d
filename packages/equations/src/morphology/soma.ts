// The ways in which SWC files describe a round cell body.
import type { TracedPoint } from '@nagumo/core';
import { separation } from './frustum.js';
import type { TracedTree } from './topology.js';

export const SOMA = 1;

export const isSoma = ({ type }: TracedPoint): boolean => type === SOMA;

/** Files round their coordinates, so side points miss their place by up to this share of the radius. */
const slack = 0.05;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** A chain of thin points that curls round its centroid, and comes back towards its start. */
function sphereOfOutline(points: readonly TracedPoint[]): TracedPoint | undefined {
  const [x, y, z] = [0, 1, 2].map((axis) => mean(points.map(({ position }) => position[axis])));
  const distances = points.map(({ position }) => separation(position, [x, y, z]));
  const radius = mean(distances);
  const isChain = points.every(
    ({ parent }, index) => index === 0 || parent === points[index - 1].id,
  );
  const isHollow = points.every((point, index) => point.radius < distances[index] / 2);
  const gap = separation(points[0].position, points[points.length - 1].position);
  if (points.length < 4 || !isChain || !isHollow || gap > 1.5 * radius) return undefined;
  return { ...points[0], position: [x, y, z], radius };
}

/** The sphere for the soma that starts here, if it is one point, three points or an outline. */
export function sphereOf(first: TracedPoint, { childrenOf }: TracedTree): TracedPoint | undefined {
  const points = [first];
  for (const point of points)
    childrenOf(point).forEach((child) => isSoma(child) && points.push(child));
  const others = points.slice(1);
  const allLieAt = (radii: number): boolean =>
    others.every(
      ({ position }) =>
        Math.abs(separation(position, first.position) / first.radius - radii) < slack,
    );
  return allLieAt(0) || (others.length === 2 && allLieAt(1)) ? first : sphereOfOutline(points);
}
