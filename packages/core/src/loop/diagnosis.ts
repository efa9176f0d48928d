import type { Problem } from '../contracts/problem.js';
import type { Grid, System } from '../contracts/space.js';
import { rounded } from '../rounding.js';

export const shortly = (value: number): number => rounded(value, 6);

export function isFiniteState(state: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < state.length; i++) zero += 0 * state[i]; // NaN if any entry is not finite
  return zero === 0;
}

/**
 * Where a failure began: of the entries that are no longer finite, the one that was largest a
 * step before. A transform spreads one bad value over a whole field, so the first would mislead.
 */
export function worstEntry(before: Float64Array, after: Float64Array): number {
  const anyEntry = isFiniteState(after);
  let worst = -1;
  for (let i = 0; i < after.length; i++) {
    const suspect = anyEntry || !Number.isFinite(after[i]);
    if (suspect && (worst < 0 || Math.abs(before[i]) > Math.abs(before[worst]))) worst = i;
  }
  return worst;
}

function placeOnGrid({ axes }: Grid, entry: number): { field: number; position: number[] } {
  let rest = entry;
  const position = axes.map(({ nodes }) => {
    const node = nodes[rest % nodes.length];
    rest = Math.floor(rest / nodes.length);
    return node;
  });
  return { field: rest, position };
}

/** The field of a state's entry, and its position as in " at x = 1, y = 2". */
export function locate(
  problem: Problem,
  system: System,
  state: Float64Array,
  entry: number,
): [string, string] {
  const { grid } = system;
  const { field, position } = system.locate?.(state, entry) ?? placeOnGrid(grid, entry);
  const coordinates = position.map((value, axis) => `${grid.axes[axis].name} = ${shortly(value)}`);
  const place = coordinates.length > 0 ? ` at ${coordinates.join(', ')}` : '';
  return [problem.fields[field].name, place];
}
