import type { Stepper } from '@nagumo/core';
import type { OneStep, Workspace } from '../vectors.js';

/**
 * Crank-Nicolson for L and Adams-Bashforth for N, with the step ratio ω = h/h⁻:
 * (I − hL/2)v⁺ = (I + hL/2)v + h[(1 + ω/2)N − (ω/2)N⁻]. `firstStep` needs no earlier step.
 */
export function cnab2Stepper({ form, vectors }: Workspace, firstStep: OneStep): Stepper {
  const solve = form.createSolver();
  const [known] = vectors.create(1);
  let [current, next, rest, earlierRest] = vectors.create(4);
  let earlierStep = 0;
  let step = 0;
  return {
    start(_, state) {
      form.fromState(state, current);
      earlierStep = 0;
    },
    attempt(t, h) {
      step = h;
      form.linear(current, known);
      form.rest(t, current, rest, known);
      if (earlierStep === 0) return firstStep(t, h, current, next) ? 0 : NaN;

      const omega = h / earlierStep;
      vectors
        .sum(1, current)
        .plus(h / 2, known)
        .plus(h * (1 + omega / 2), rest)
        .plus((-h * omega) / 2, earlierRest)
        .into(known);
      if (form.iterative) next.set(current);
      return solve(h / 2, known, next) ? 0 : NaN;
    },
    accept() {
      [current, next] = [next, current];
      [rest, earlierRest] = [earlierRest, rest];
      earlierStep = step;
    },
    read: (state) => form.toState(current, state),
    remember(memory) {
      ({ earlierStep } = memory.keep({ current, earlierRest, earlierStep }));
    },
  };
}
