// Estimates of work, in passes that add one state to another.
import { space, type CheckContext } from '@nagumo/core';

/** One multiplication and addition for each entry of a state, in a loop that is not a kernel. */
export const MULTIPLY_ADD = 2;

/** A product with the Jacobian: the right-hand side of twice the fields, and two copies. */
export const productWork = (context: CheckContext): number =>
  2 * context.factsOf(space).rateWork + 2;

/** The step times a rate, for the steps that a fifth-order method typically takes. */
export function stiffnessOf(context: CheckContext, rate: number): number {
  const step = context.problem.solver.dt ?? 0.2 * context.factsOf(space).timeScale;
  return 0.25 * step * rate;
}

/** About how many entries a row of a sparse Jacobian has. */
export const entriesPerRow = ({ problem }: CheckContext): number =>
  problem.fields.length + 2 * problem.axes.length;
