import {
  isAdaptive,
  NagumoError,
  space,
  type CreateContext,
  type OptionSpec,
  type Problem,
  type Stepper,
} from '@nagumo/core';
import { withDampedStart } from '@nagumo/numerics/internal';
import { oneStepper, type Workspace } from '../vectors.js';

export const rannacherOption: Readonly<Record<string, OptionSpec>> = {
  'damped-steps': {
    summary: 'how many steps damp rough data, at the start and after each jump',
    takes: 'number',
  },
};

const dampedStepsOf = ({ solver }: Problem): number => Number(solver['damped-steps'] ?? 0);

export function rannacherFault(problem: Problem): string | undefined {
  const count = dampedStepsOf(problem);
  if (!Number.isInteger(count) || count < 0) {
    return 'needs a whole number, 0 or more, for damped-steps';
  }
  return count > 0 && isAdaptive(problem) ? 'needs dt to use damped-steps' : undefined;
}

/**
 * Replaces each of a stepper's first `damped-steps` steps by two IMEX Euler half steps (Rannacher
 * 1984, who takes two). They damp the modes that would ring, and are too few to lower order 2.
 */
export function withRannacherStart(
  context: CreateContext,
  { form, vectors }: Workspace,
  stepper: Stepper,
): Stepper {
  const count = dampedStepsOf(context.problem);
  if (count === 0) return stepper;
  if (context.get(space).afterStep) {
    throw new NagumoError('input', 'This space starts the integrator anew after each step.', {
      place: context.problem.places?.['solver.damped-steps'],
      remedy: 'Leave out "damped-steps", which would then take every step.',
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
  return withDampedStart(stepper, damper, count, context.get(space).createState());
}
