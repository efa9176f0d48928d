import { isAdaptive, rounded, space, type CheckContext, type Problem } from '@nagumo/core';
import { constantData, wallsOf } from '@nagumo/numerics/internal';

/** The first field with a wall whose data are not 0. */
export function fieldWithWallData(problem: Problem): string | undefined {
  const field = wallsOf(problem).findIndex((walls) =>
    walls.flat().some((wall) => wall && constantData(problem, wall) !== 0),
  );
  return problem.fields[field]?.name;
}

/**
 * Wall data are a source in N as strong as L. An integrating factor samples that source at a few
 * times only, so beside the wall it errs by a share of the data that grows with dt·|L|.
 */
export function wallLayerWarnings(context: CheckContext): string[] {
  const { problem } = context;
  const { linearRate, liftsWalls } = context.factsOf(space);
  const z = (problem.solver.dt ?? 0) * linearRate;
  const field = z > 1 && !liftsWalls && !isAdaptive(problem) && fieldWithWallData(problem);
  if (!field) return [];
  return [
    `An integrating factor is far off beside the walls of ${field}, which have data, unless dt·|L| ` +
      `is below 1; here it is ${rounded(z)}. Prefer iif-etd or krogstad, or a smaller dt.`,
  ];
}
