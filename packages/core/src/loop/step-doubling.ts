import type { Stepper } from '../contracts/integrator.js';
import type { System } from '../contracts/space.js';

/**
 * Gives any one-step method an error estimate. Two half steps differ from a whole one by about
 * 2ᵖ − 1 times their own error. The run goes on from the half steps, without extrapolation.
 */
export function withStepDoubling(
  stepper: Stepper,
  order: number,
  system: System,
  tolerance: number,
): Stepper {
  const [current, whole, halves] = [0, 1, 2].map(() => system.createState());

  function integrate(t: number, h: number, count: number, result: Float64Array): boolean {
    stepper.start(t, current);
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(stepper.attempt(t + i * h, h))) return false;
      stepper.accept();
    }
    stepper.read(result);
    return true;
  }

  return {
    start: (_, state) => current.set(state),
    attempt(t, h) {
      if (!integrate(t, h, 1, whole) || !integrate(t, h / 2, 2, halves)) return NaN;
      let largest = 0;
      for (let i = 0; i < whole.length; i++) {
        largest = Math.max(largest, Math.abs(halves[i] - whole[i]) / (1 + Math.abs(halves[i])));
      }
      return largest / ((2 ** order - 1) * tolerance);
    },
    accept: () => current.set(halves),
    read: (state) => state.set(current),
    remember() {},
  };
}
