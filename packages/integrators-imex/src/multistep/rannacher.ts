import {
  NagumoError,
  space,
  type CreateContext,
  type OptionSpec,
  type Stepper,
} from '@nagumo/core';
import { withDampedStart } from '@nagumo/numerics';
import { oneStepper, type Workspace } from '../vectors.js';

const DAMPED_STEPS = 2;

export const rannacherOption: Readonly<Record<string, OptionSpec>> = {
  rannacher: {
    summary: 'damp rough data by four implicit Euler half steps at the start and after jumps',
    takes: 'boolean',
  },
};

/**
 * If the problem asks for it, replaces a stepper's first two steps by four IMEX Euler half steps
 * (Rannacher 1984). They damp the modes that would ring, and are too few to lower order 2.
 */
export function withRannacherStart(
  context: CreateContext,
  { form, vectors }: Workspace,
  stepper: Stepper,
): Stepper {
  if (context.problem.solver.rannacher !== true) return stepper;
  if (context.get(space).afterStep) {
    throw new NagumoError('input', 'This space starts the integrator anew after each step.', {
      place: context.problem.places?.['solver.rannacher'],
      remedy: 'Leave out "rannacher", which would then take every step.',
    });
  }
  const solve = form.createSolver();
  const [known] = vectors.create(1);

  function halfStep(t: number, half: number, v: Float64Array): boolean {
    form.rest(t, v, known);
    vectors.sum(1, v).plus(half, known).into(known);
    return solve(half, known, v);
  }

  const damper = oneStepper({ form, vectors }, (t, h, current, next) => {
    next.set(current);
    return halfStep(t, h / 2, next) && halfStep(t + h / 2, h / 2, next);
  });
  return withDampedStart(stepper, damper, DAMPED_STEPS, context.get(space).createState());
}
