import type { Expression } from '@nagumo/core';
import { add, substitute, symbol } from '@nagumo/equations';
import { holdPinnedNodes, placementOf, wallsOf, type NodalLayout } from '@nagumo/numerics/internal';
import { pinsNode } from './closure.js';

/**
 * A state need not hold the value of a pinned node, but a field that is free there reacts to it.
 * `given` is a field's value on its pinned nodes, and 0 on the others.
 */
export function withPinnedValues(
  layout: NodalLayout,
  rate: Expression,
  row: number,
  given: (field: number) => Expression | number,
): Expression {
  const { problem } = layout;
  const walls = wallsOf(problem);
  const pins = walls.map((pairs) =>
    pairs.flatMap((pair) => pair ?? []).map((wall) => pinsNode(wall, placementOf(problem))),
  );
  return substitute(rate, (name) => {
    const field = problem.fields.findIndex((candidate) => candidate.name === name);
    const isSeen = field >= 0 && pins[field].some((pinned, wall) => pinned && !pins[row][wall]);
    if (!isSeen) return undefined;
    return add(holdPinnedNodes(layout, walls[field], symbol(name)), given(field));
  });
}
