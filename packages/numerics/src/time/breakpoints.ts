import type { Expression, Problem, System } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { boundsOver } from './interval.js';
import { switchesOf } from './switches.js';

/**
 * Bounds can stay apart where nothing changes, as for t − t. After this many intervals without a
 * change the search grows steadily coarser, so that it ends.
 */
const FULL_EFFORT = 20_000;

/**
 * The first time in (after, before] at which a piecewise constant formula changes. Bisection skips
 * every interval on which the formula's bounds agree, so no pulse is too brief to be found.
 */
function firstChange(formula: Expression, after: number, before: number, finest: number): number {
  const valueAt = (t: number): number => evaluate(formula, { t });
  const initial = valueAt(after);
  let shortest = finest;
  let effort = 0;

  function search(from: number, to: number, changed: boolean): number {
    const middle = from + (to - from) / 2;
    const indivisible = middle <= from || middle >= to || to - from <= finest;
    if (changed && indivisible) return to;
    if (!changed) {
      if (++effort > FULL_EFFORT)
        shortest = 1.01 * Math.max(shortest, Number.EPSILON * Math.abs(to));
      const [low, high] = boundsOver(formula, [from, to]);
      if (low === high || indivisible || to - from <= shortest) return Infinity;
    }
    const early = search(from, middle, !Object.is(valueAt(middle) + 0, initial + 0));
    return early < Infinity ? early : search(middle, to, changed);
  }
  return search(after, before, !Object.is(valueAt(before) + 0, initial + 0));
}

export function breakpointFinder(problem: Problem): System['nextBreakpoint'] {
  const finest = Number.EPSILON * 1e-6 * problem.time.every;
  const searches = switchesOf(problem).map((formula) => ({
    formula,
    after: NaN,
    before: NaN,
    change: NaN,
  }));
  return (after, before) => {
    let first = Infinity;
    for (const search of searches) {
      const known = search.after <= after && after < search.change && search.before === before;
      if (!known && after < before) {
        const change = firstChange(search.formula, after, before, finest);
        Object.assign(search, { after, before, change });
      }
      if (search.change > after) first = Math.min(first, search.change);
    }
    return first;
  };
}
