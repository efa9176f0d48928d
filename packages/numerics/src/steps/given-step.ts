import { timeGrid, type CheckContext } from '@nagumo/core';

/** The longest step that `dt` or a time grid leads to; undefined if the problem gives neither. */
export function longestGivenStep(context: CheckContext): number | undefined {
  const { solver, time } = context.problem;
  const given = Math.min(solver.dt ?? Infinity, context.factsOf(timeGrid)?.longestStep ?? Infinity);
  return given < Infinity ? Math.min(given, time.every, time.end - time.start) : undefined;
}
