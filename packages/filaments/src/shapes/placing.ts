// From what a problem says of a vortex to checked curves in its box.
import { suggestName, type Axis, type Point3, type Surface, type Vortex } from '@nagumo/core';
import { loop, resampled } from '../geometry/line.js';
import { between, boundsOf, byAxis, diagonalOf, minus, ORIGIN } from '../geometry/vectors.js';
import { edgeOf } from './edge.js';
import { checkCurves, closedCurves } from './faults.js';
import { NAMED_KNOTS, sampled, segmentsWithin, torusLink, type Parametrised } from './knots.js';
import type { Refuse } from './refusal.js';

export interface PlacedVortex {
  readonly curves: readonly (readonly Point3[])[];
  readonly surface?: Surface;
}

type Motion = (point: Point3) => Point3;

const USUAL_FIT = 0.6;
/** The chords of a named knot stay within this share of a cell from it. */
const CHORD_ERROR = 1 / 16;
const MOST_SEGMENTS = 20_000;

/** For each axis. A flat shape is not stretched along the axis in which it has no extent. */
function fittingScales(
  fit: readonly number[],
  points: readonly Point3[],
  axes: readonly Axis[],
): Point3 {
  const bounds = boundsOf(points);
  const extents = minus(bounds.upper, bounds.lower);
  const scales = axes.map(({ range }, axis) => {
    if (extents[axis] <= 1e-9 * diagonalOf(bounds)) return Infinity;
    return ((fit[axis] ?? fit[0]) * (range[1] - range[0])) / extents[axis];
  });
  const least = Math.min(...scales);
  return byAxis((axis) => (fit.length > 1 && scales[axis] < Infinity ? scales[axis] : least));
}

/** Scales and mirrors a shape about an anchor, and moves that to its place. */
function motionOf(vortex: Vortex, points: readonly Point3[], axes: readonly Axis[]): Motion {
  const isNamed = vortex.shape.kind === 'knot' || vortex.shape.kind === 'torus';
  const fit = vortex.fit ?? (isNamed && !vortex.scale ? [USUAL_FIT] : undefined);
  const scales = fit ? fittingScales(fit, points, axes) : byAxis(() => vortex.scale ?? 1);
  const { lower, upper } = boundsOf(points);
  const anchor = isNamed && !fit ? ORIGIN : between(lower, upper);
  const middleOfBox = byAxis((axis) => (axes[axis].range[0] + axes[axis].range[1]) / 2);
  const unmoved = byAxis((axis) => scales[axis] * anchor[axis]);
  const target = vortex.centre ?? (isNamed || fit ? middleOfBox : unmoved);
  const signs = [1, 1, vortex.mirror ? -1 : 1];
  return (point) => byAxis((i) => target[i] + signs[i] * scales[i] * (point[i] - anchor[i]));
}

function namedKnot(name: string, refuse: Refuse): Parametrised[] {
  if (Object.hasOwn(NAMED_KNOTS, name)) return NAMED_KNOTS[name]();
  return refuse(`there is no knot "${name}"`, suggestName(name, Object.keys(NAMED_KNOTS)), 'knot');
}

function placeShape(
  vortex: Vortex,
  axes: readonly Axis[],
  spacing: number,
  refuse: Refuse,
): PlacedVortex {
  const { shape, segments } = vortex;
  if (shape.kind === 'knot' || shape.kind === 'torus') {
    const standard =
      shape.kind === 'knot' ? namedKnot(shape.name, refuse) : torusLink(...shape.turns);
    const move = motionOf(
      vortex,
      standard.flatMap((curve) => sampled(curve, 2048)),
      axes,
    );
    const curves = standard.map((curve) => {
      const moved: Parametrised = (t) => move(curve(t));
      const count = segments ?? segmentsWithin(moved, CHORD_ERROR * spacing);
      return sampled(moved, Math.min(count, MOST_SEGMENTS));
    });
    return { curves };
  }
  const surface = shape.kind === 'surface' ? shape.surface : undefined;
  const given =
    shape.kind === 'points' ? closedCurves(shape.curves, refuse) : edgeOf(shape.surface, refuse);
  const move = motionOf(vortex, given.flat(), axes);
  const curves = given.map((points) => points.map(move));
  return {
    curves: segments ? curves.map((points) => resampled(loop(points), segments).points) : curves,
    surface: surface?.map(([a, b, c]) => [move(a), move(b), move(c)]),
  };
}

/** `spacing` is the longest side of a cell. */
export function placeVortex(
  vortex: Vortex,
  axes: readonly Axis[],
  spacing: number,
  refuse: Refuse,
): PlacedVortex {
  const { curves, surface } = placeShape(vortex, axes, spacing, refuse);
  const count = curves.reduce((sum, { length }) => sum + length, 0);
  if (count > MOST_SEGMENTS) {
    const reason = `the curve has ${count} segments, and the limit is ${MOST_SEGMENTS}`;
    refuse(reason, 'Resample it, as with "segments: 500".');
  }
  checkCurves(curves, axes, spacing, refuse);
  if (!vortex.reverse) return { curves, surface };
  return {
    curves: curves.map((points) => points.toReversed()),
    surface: surface?.map(([a, b, c]) => [a, c, b]),
  };
}
