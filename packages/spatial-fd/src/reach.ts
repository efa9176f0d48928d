import type { Problem } from '@nagumo/core';
import { derivativeOrder } from '@nagumo/numerics/internal';

/** The highest order of derivative along an axis, in any equation. */
export function highestOrder({ fields }: Problem, axis: number): number {
  return Math.max(...fields.map(({ equation }) => derivativeOrder(equation, axis)));
}
