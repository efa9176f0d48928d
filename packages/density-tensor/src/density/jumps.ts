import type { Problem } from '@nagumo/core';
import { breakpointFinder } from '@nagumo/numerics';

/** The share of an interval by which its ends are avoided, since the forcing may jump there. */
export const SLIVER = 1e-9;

/** For a time, the next jump or kink of the forcing, or else the end of the run. */
export function jumpFinder(problem: Problem): (after: number) => number {
  const { start, end, every } = problem.time;
  // As for fixed steps, which do not stop at the turning points of smooth forcing.
  const nextBreakpoint = breakpointFinder({ ...problem, solver: { dt: every } });
  const sliver = SLIVER * (end - start);
  return (after) => {
    const jump = nextBreakpoint(after + sliver, end);
    return jump < end - sliver ? jump : end;
  };
}
