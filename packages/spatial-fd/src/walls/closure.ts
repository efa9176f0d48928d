import type { Expression, WallCondition } from '@nagumo/core';
import { add, multiply, subtract } from '@nagumo/equations';
import type { NodePlacement } from '@nagumo/numerics/internal';
import type { Scheme } from '../scheme.js';
import { lagrangeWeights, sequence, weightedSum } from '../stencil.js';

/** Values near one wall. Depth 0 is the outermost node, and depths beyond the wall are ghosts. */
export type Profile = (depth: number) => Expression;

export const wallDepthOf = (placement: NodePlacement): number =>
  placement === 'centres' ? -1 / 2 : 0;

/** Whether the outermost node is set by the wall rather than by the equation. */
export function pinsNode({ kind }: WallCondition, placement: NodePlacement): boolean {
  return placement === 'vertices' && kind === 'value';
}

/**
 * Continues a field through a wall: oddly about a given value, or evenly plus the line of a given
 * outward slope. So a fourth-order equation gets uₓₓ = 0 with a value, and uₓₓₓ = 0 with a slope.
 */
export function reflect(
  inside: Profile,
  { kind, data }: WallCondition,
  wallDepth: number,
  spacing: number,
): Profile {
  return (depth) => {
    if (depth > wallDepth) return inside(depth);
    const mirrorDepth = 2 * wallDepth - depth;
    if (kind === 'derivative') {
      return add(inside(mirrorDepth), multiply((mirrorDepth - depth) * spacing, data));
    }
    return depth === wallDepth ? data : subtract(multiply(2, data), inside(mirrorDepth));
  };
}

/**
 * The depths of the nodes that a wall's polynomial passes through. `order` nodes would keep the
 * order; with one more, the error at the wall is small beside the interior's on coarse grids too.
 */
export function supportOf(wall: WallCondition, placement: NodePlacement, order: number): number[] {
  return sequence(order + 1, pinsNode(wall, placement) ? 1 : 0);
}

/**
 * The polynomial that meets the wall's condition and passes through the values at `support`.
 */
export function extrapolate(
  inside: Profile,
  { kind, data }: WallCondition,
  wallDepth: number,
  spacing: number,
  support: readonly number[],
): Profile {
  const combine = (weights: readonly number[], ofData: number): Expression =>
    add(
      weightedSum(support.map((depth, j) => [weights[j], inside(depth)])),
      multiply(ofData, data),
    );
  if (kind === 'value') {
    return (depth) => {
      const [ofData, ...weights] = lagrangeWeights([wallDepth, ...support], depth);
      return combine(weights, ofData);
    };
  }
  // A multiple of ω(s) = Π (s − sⱼ) corrects the slope of the interpolant through the sⱼ.
  const points = [...support, support[support.length - 1] + 1];
  const omega = (depth: number, derivative: number): number =>
    lagrangeWeights(points, depth, derivative)[support.length];
  const slopes = lagrangeWeights(support, wallDepth, 1);
  return (depth) => {
    const share = omega(depth, 0) / omega(wallDepth, 1);
    const weights = lagrangeWeights(support, depth).map((weight, j) => weight - share * slopes[j]);
    return combine(weights, -share * spacing);
  };
}

/** A field's ghosts along an axis, as the scheme makes them. */
export function continueField(
  inside: Profile,
  wall: WallCondition,
  { placement, order, spacing, extrapolates }: Scheme,
  axis: number,
): Profile {
  const wallDepth = wallDepthOf(placement);
  if (!extrapolates[axis]) return reflect(inside, wall, wallDepth, spacing[axis]);
  return extrapolate(inside, wall, wallDepth, spacing[axis], supportOf(wall, placement, order));
}

/** The field on the wall itself, from so many nodes. */
export function valueOnWall(inside: Profile, placement: NodePlacement, count: number): Expression {
  if (placement === 'vertices') return inside(0);
  const weights = lagrangeWeights(sequence(count), wallDepthOf(placement));
  return weightedSum(weights.map((weight, depth) => [weight, inside(depth)]));
}
