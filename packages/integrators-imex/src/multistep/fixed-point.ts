import { space, type CreateContext, type OptionSpec, type Problem } from '@nagumo/core';
import { scaledError } from '@nagumo/numerics';
import type { OneStep, Workspace } from '../vectors.js';

const MOST_SWEEPS = 300;
const DEFAULT_TOLERANCE = 1e-12;

export const sweepOptions: Readonly<Record<string, OptionSpec>> = {
  sweeps: { summary: 'a fixed number of fixed-point sweeps in each solve', takes: 'number' },
  'sweep-tolerance': { summary: 'the change at which sweeps stop', takes: 'number' },
};

/** What is wrong with the options of the sweeps. */
export function sweepFault({ solver }: Problem): string | undefined {
  const { sweeps, 'sweep-tolerance': tolerance } = solver;
  if (sweeps !== undefined && tolerance !== undefined) {
    return 'takes "sweeps" or "sweep-tolerance", not both';
  }
  if (sweeps !== undefined && !(Number.isSafeInteger(sweeps) && Number(sweeps) > 0)) {
    return 'needs "sweeps" to be a positive whole number';
  }
  return Number(tolerance) <= 0 ? 'needs "sweep-tolerance" to be positive' : undefined;
}

/**
 * v⁺ = v + h[(1 − θ)f(t, v) + θf(t + h, v⁺)] for f = Lv + N. Each sweep solves for L with N taken
 * from the sweep before, at first from v. It contracts if θh‖∂N/∂v‖ ‖(I − θhL)⁻¹‖ < 1.
 */
export function iteratedStep(
  context: CreateContext,
  { form, vectors }: Workspace,
  theta: number,
): OneStep {
  const { solver } = context.problem;
  const sweeps = solver.sweeps === undefined ? undefined : Number(solver.sweeps);
  const tolerance = Number(solver['sweep-tolerance'] ?? DEFAULT_TOLERANCE);
  const solve = form.createSolver();
  const [known, slope] = vectors.create(2);
  const [change, values] = [0, 1].map(() => context.get(space).createState());

  /** The change since the last call, as a multiple of the tolerance. */
  function changeOf(iterate: Float64Array): number {
    change.set(values);
    form.toState(iterate, values);
    for (let i = 0; i < change.length; i++) change[i] -= values[i];
    return scaledError(change, values, tolerance);
  }

  return (t, h, current, next) => {
    if (theta < 1) {
      form.linear(current, known);
      form.rest(t, current, slope, known);
    }
    const explicit = (1 - theta) * h;
    vectors.sum(1, current).plus(explicit, known).plus(explicit, slope).into(known);
    next.set(current);
    if (!sweeps) form.toState(next, values);

    for (let sweep = 0; sweep < (sweeps ?? MOST_SWEEPS); sweep++) {
      form.rest(t + h, next, slope);
      vectors
        .sum(1, known)
        .plus(theta * h, slope)
        .into(slope);
      if (!solve(theta * h, slope, next)) return false;
      if (sweeps) continue;
      const size = changeOf(next);
      if (!(size > 1)) return size <= 1;
    }
    return sweeps !== undefined;
  };
}
