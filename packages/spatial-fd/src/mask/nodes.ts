import { NagumoError, type Backend, type Expression } from '@nagumo/core';
import type { NodalLayout } from '@nagumo/numerics/internal';

/** A run has one backend and one grid, so its restatements share these. */
const masks = new WeakMap<Backend, Map<Expression, Float64Array>>();

function evaluateMask(layout: NodalLayout, condition: Expression): Float64Array {
  const { problem, scope, shape, cells } = layout;
  const refuse = (reason: string, remedy: string): NagumoError =>
    new NagumoError('input', reason, { place: problem.places?.mask, remedy });

  const mask = scope.backend.allocate(cells);
  scope.compile(shape, [{ to: mask, formula: layout.atNodes(condition) }])(0, mask);
  if (mask.includes(NaN)) {
    throw refuse('The mask is not a number at some nodes.', 'Write it as a comparison.');
  }
  for (let node = 0; node < cells; node++) mask[node] = mask[node] === 0 ? 0 : 1;
  if (!mask.includes(1)) {
    throw refuse(
      'The mask is false at every node, so the domain is empty.',
      'Make it true inside the domain, or refine the grid if the shape is thinner than a cell.',
    );
  }
  return mask;
}

/** 1 at the nodes where the condition holds, and 0 at the others. */
export function maskOf(layout: NodalLayout, condition: Expression): Float64Array {
  const known = masks.get(layout.scope.backend) ?? new Map<Expression, Float64Array>();
  const mask = known.get(condition) ?? evaluateMask(layout, condition);
  masks.set(layout.scope.backend, known.set(condition, mask));
  return mask;
}
