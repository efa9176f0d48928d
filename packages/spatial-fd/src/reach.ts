import type { Expression, Problem } from '@nagumo/core';
import { fold } from '@nagumo/equations';

/** The highest order of derivative along an axis, counting nested ones together. */
export function orderAlong(formula: Expression, axis: number): number {
  return fold<number>(formula, (node, args) => {
    const own = node.kind === 'derivative' && node.axis === axis ? node.order : 0;
    return own + Math.max(0, ...args);
  });
}

export function highestOrder({ fields }: Problem, axis: number): number {
  return Math.max(...fields.map(({ equation }) => orderAlong(equation, axis)));
}
