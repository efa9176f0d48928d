// Knots and links by name, at their standard sizes about the origin.
import type { Point3 } from '@nagumo/core';
import { between, distance, TURN } from '../geometry/vectors.js';

const { cos, sin } = Math;

/** One closed curve, for 0 ≤ t < 2π. */
export type Parametrised = (t: number) => Point3;

const greatestDivisor = (a: number, b: number): number => (b ? greatestDivisor(b, a % b) : a);

/** p times about the axis and q times about the tube. A common divisor makes as many components. */
export function torusLink(p: number, q: number): Parametrised[] {
  const components = greatestDivisor(p, q);
  return Array.from({ length: components }, (_, k) => (t) => {
    const aboutAxis = (p / components) * t;
    const aboutTube = (q / components) * t + (TURN * k) / p;
    const radius = 2 + cos(aboutTube);
    return [radius * cos(aboutAxis), radius * sin(aboutAxis), sin(aboutTube)];
  });
}

export const NAMED_KNOTS: Readonly<Record<string, () => Parametrised[]>> = {
  ring: () => [(t) => [cos(t), sin(t), 0]],
  trefoil: () => torusLink(2, 3),
  'figure-eight': () => [
    (t) => [(2 + cos(2 * t)) * cos(3 * t), (2 + cos(2 * t)) * sin(3 * t), sin(4 * t)],
  ],
  'hopf-link': () => [(t) => [cos(t) - 0.5, sin(t), 0], (t) => [0.5 - cos(t), 0, sin(t)]],
  'borromean-rings': () => [
    (t) => [2 * cos(t), sin(t), 0],
    (t) => [0, 2 * cos(t), sin(t)],
    (t) => [sin(t), 0, 2 * cos(t)],
  ],
};

/** Evenly in the parameter. */
export function sampled(curve: Parametrised, count: number): Point3[] {
  return Array.from({ length: count }, (_, index) => curve((TURN * index) / count));
}

const TRIAL_SEGMENTS = 1021;
const FEWEST_SEGMENTS = 24;

/** So many that no chord strays from the curve by more than the tolerance. That falls as 1/n². */
export function segmentsWithin(curve: Parametrised, tolerance: number): number {
  const step = TURN / TRIAL_SEGMENTS;
  let sagitta = 0;
  for (let index = 0; index < TRIAL_SEGMENTS; index++) {
    const t = index * step;
    sagitta = Math.max(
      sagitta,
      distance(curve(t), between(curve(t - step / 2), curve(t + step / 2))),
    );
  }
  return Math.max(FEWEST_SEGMENTS, Math.ceil(TRIAL_SEGMENTS * Math.sqrt(sagitta / tolerance)));
}
