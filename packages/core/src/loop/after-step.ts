import type { Stepper } from '../contracts/integrator.js';
import type { System } from '../contracts/space.js';
import { NagumoError } from '../errors.js';

/** Starts a stepper afresh from each state that the system changes after a step. */
export function withAfterStep(stepper: Stepper, system: System, multistep = false): Stepper {
  if (!system.afterStep) return stepper;
  if (multistep) {
    throw new NagumoError('input', 'This space changes the state after each step.', {
      remedy: 'Choose a one-step integrator.',
    });
  }
  const state = system.createState();
  let end = NaN;
  return {
    start: (t, from) => stepper.start(t, from),
    attempt(t, h) {
      end = t + h;
      return stepper.attempt(t, h);
    },
    accept() {
      stepper.accept();
      stepper.read(state);
      system.afterStep?.(end, state);
      stepper.start(end, state);
    },
    read: (into) => stepper.read(into),
    remember: stepper.remember?.bind(stepper),
  };
}
