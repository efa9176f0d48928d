import {
  NagumoError,
  space,
  type CreateContext,
  type OptionSpec,
  type Stepper,
} from '@nagumo/core';
import type { Workspace } from '../vectors.js';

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
  const [current, next, known] = vectors.create(3);
  const handedOver = context.get(space).createState();
  let remaining = 0;
  let reached = 0;

  function halfStep(t: number, half: number): boolean {
    form.rest(t, next, known);
    vectors.sum(1, next).plus(half, known).into(known);
    return solve(half, known, next);
  }

  return {
    start(_, state) {
      form.fromState(state, current);
      remaining = DAMPED_STEPS;
    },
    attempt(t, h) {
      if (remaining === 0) return stepper.attempt(t, h);
      reached = t + h;
      next.set(current);
      return halfStep(t, h / 2) && halfStep(t + h / 2, h / 2) ? 0 : NaN;
    },
    accept() {
      if (remaining === 0) return stepper.accept();
      current.set(next);
      if (--remaining > 0) return;
      form.toState(current, handedOver);
      stepper.start(reached, handedOver);
    },
    read: (state) => (remaining === 0 ? stepper.read(state) : form.toState(current, state)),
  };
}
