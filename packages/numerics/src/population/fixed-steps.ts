import type { Problem } from '@nagumo/core';
import { breakpointFinder } from '../time/breakpoints.js';

export interface FixedStep {
  readonly end: number;
  /** The last time at which the forcing of this step holds: just before the end, if it jumps there. */
  readonly last: number;
}

/** Cuts the way to a stop into equal steps of at most `dt`, which also end where the forcing jumps. */
export function fixedSteps(problem: Problem, dt: number): (t: number, stop: number) => FixedStep {
  const nextBreakpoint = breakpointFinder({ ...problem, solver: { dt } });
  return (t, stop) => {
    const jump = nextBreakpoint(t, problem.time.end);
    const goal = Math.min(stop, jump);
    const count = Math.ceil((goal - t) / dt - 1e-9);
    const end = count > 1 ? t + (goal - t) / count : goal;
    const isNearJump = jump - end <= 4 * Number.EPSILON * Math.abs(end);
    return { end, last: isNearJump ? Math.max(t, end - 8 * Number.EPSILON * Math.abs(end)) : end };
  };
}
