import type { Expression, WallCondition } from '@nagumo/core';
import { add, multiply, subtract } from '@nagumo/equations';
import type { NodePlacement } from '@nagumo/numerics';

/** A field near one wall. Depth 0 is the outermost node, and negative depths are ghosts. */
export type Profile = (depth: number) => Expression;

/** Whether the outermost node is set by the wall rather than by the equation. */
export function pinsNode({ kind }: WallCondition, placement: NodePlacement): boolean {
  return placement === 'vertices' && kind === 'value';
}

/**
 * Continues a field through a wall: oddly about a given value, or evenly plus the line of a given
 * outward slope. So a fourth-order equation gets uₓₓ = 0 with a value, and uₓₓₓ = 0 with a slope.
 */
export function continueThroughWall(
  inside: Profile,
  { kind, data }: WallCondition,
  placement: NodePlacement,
  spacing: number,
): Profile {
  const wallDepth = placement === 'centres' ? -1 / 2 : 0;
  return (depth) => {
    if (depth > wallDepth) return inside(depth);
    const mirrorDepth = 2 * wallDepth - depth;
    if (kind === 'derivative') {
      return add(inside(mirrorDepth), multiply((mirrorDepth - depth) * spacing, data));
    }
    return depth === wallDepth ? data : subtract(multiply(2, data), inside(mirrorDepth));
  };
}

/** The field on the wall itself, to second order. */
export function valueOnWall(inside: Profile, placement: NodePlacement): Expression {
  if (placement === 'vertices') return inside(0);
  return subtract(multiply(3 / 2, inside(0)), multiply(1 / 2, inside(1)));
}
