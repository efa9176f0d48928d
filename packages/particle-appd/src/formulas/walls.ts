// Bounds by the method of images. Particles move through unbounded space, in which the equations
// are continued as in a mirror, and the population is that mixture folded back between the bounds.
import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract } from '@nagumo/equations';

export type Bounds = readonly [number, number];

export interface Folded {
  readonly value: Expression;
  /** −1 in a mirror image, and otherwise 1. */
  readonly sign: Expression;
}

export function folded(x: Expression, bounds: Bounds | undefined): Folded {
  const [low, high] = bounds ?? [-Infinity, Infinity];
  const signOf = (offset: Expression): Expression => apply('if', apply('less', offset, 0), -1, 1);
  if (low === -Infinity && high === Infinity) return { value: x, sign: constant(1) };
  if (low === -Infinity) {
    const depth = subtract(high, x);
    return { value: subtract(high, apply('abs', depth)), sign: signOf(depth) };
  }
  const width = high - low;
  const height =
    high === Infinity
      ? subtract(x, low)
      : subtract(apply('mod', add(x, width - low), 2 * width), width);
  // At the upper bound itself, the remainder would put the point into the next image.
  const sign =
    high === Infinity ? signOf(height) : apply('if', apply('equal', x, high), 1, signOf(height));
  return { value: add(low, apply('abs', height)), sign };
}

export function nearestWall(x: Expression, [low, high]: Bounds): Expression {
  if (high === Infinity) return constant(low);
  if (low === -Infinity) return constant(high);
  return apply('if', apply('less', x, (low + high) / 2), low, high);
}

/**
 * The mirrored drift jumps at a wall by twice its value there, which a few probes cannot sample.
 * This is the part to take off, so that the jump becomes a ramp of the given half-width. A drift
 * into the wall gets at least `least`, or a particle without spread would chatter on it.
 */
export function jumpPart(
  distance: Expression,
  driftAtWall: Expression,
  spread: Expression,
  least: Expression,
): Expression {
  const pushesOut = apply('lessOrEqual', multiply(distance, driftAtWall), 0);
  const isAway = apply('less', 0, apply('abs', distance));
  const width = add(spread, multiply(apply('and', pushesOut, isAway), least));
  const depth = apply('abs', distance);
  const part = multiply(driftAtWall, subtract(1, divide(depth, width)));
  return apply('if', apply('less', depth, width), part, 0);
}
