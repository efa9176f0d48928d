import type { Problem } from '@nagumo/core';
import { add } from '@nagumo/equations';
import { breakpointFinder } from '@nagumo/numerics/internal';

/** The share of an interval by which its ends are avoided, since the forcing may jump there. */
export const SLIVER = 1e-9;

/**
 * For a time, the next jump, kink or turning point of the forcing, or else the end of the run. With
 * windows that end on its peaks, not even a brief smooth pulse can fall between two time nodes.
 */
export function jumpFinder(problem: Problem): (after: number) => number {
  const { start, end } = problem.time;
  // The data on a field's walls force the density as its equation does.
  const fields = problem.fields.map((field) => {
    const data = Object.values(field.boundary ?? {}).map((condition) => condition.data);
    return { ...field, equation: add(field.equation, ...data) };
  });
  const nextBreakpoint = breakpointFinder({ ...problem, fields, solver: {} });
  const sliver = SLIVER * (end - start);
  return (after) => {
    const jump = nextBreakpoint(after + sliver, end);
    return jump < end - sliver ? jump : end;
  };
}
