import type { Memory } from '../contracts/checkpoint.js';
import type { Stepper } from '../contracts/integrator.js';
import type { TimeGrid } from '../contracts/time-grid.js';

/** Chooses steps and has a stepper take them. */
export interface StepControl {
  rejectedSteps: number;
  /** Takes one step from t, not past `stop`, and returns the new time; NaN if no step succeeds. */
  advance(t: number, stop: number): number;
  /** The next start does not follow on from the present state. */
  forget?(): void;
  remember(memory: Memory): void;
}

/** How far rounding may move a time of this size. */
export const timeRounding = (t: number): number => 4 * Number.EPSILON * Math.abs(t);

/** Splits an interval into equal steps. Keeps the last step if only rounding tells them apart. */
function equalSteps(from: number, to: number, longest: number, last: number): [number, number] {
  const slack = timeRounding(Math.max(Math.abs(from), Math.abs(to)));
  const count = Math.max(1, Math.ceil((to - from - slack) / longest - 1e-9));
  const h = (to - from) / count;
  return [count, Math.abs(h - last) * count <= slack ? last : h];
}

/** Equal steps of at most dt up to each stop, and to each time of a grid. */
export function prescribedSteps(stepper: Stepper, dt = Infinity, grid?: TimeGrid): StepControl {
  let [origin, target, expected] = [NaN, NaN, NaN];
  let [taken, count, h] = [0, 0, dt];
  return {
    rejectedSteps: 0,
    advance(t, stop) {
      if (t !== expected || taken === count || stop < target) {
        const next = grid?.next(t + timeRounding(t)) ?? stop;
        [origin, target, taken] = [t, next < stop - timeRounding(stop) ? next : stop, 0];
        [count, h] = equalSteps(origin, target, dt, h);
      }
      if (Number.isNaN(stepper.attempt(t, h))) return NaN;
      stepper.accept();
      taken++;
      return (expected = taken === count ? target : origin + taken * h);
    },
    remember(memory) {
      ({ origin, target, expected } = memory.keep({ origin, target, expected }));
      ({ taken, count, h } = memory.keep({ taken, count, h }));
    },
  };
}

/** The error aimed at, as a share of the tolerance. */
const TARGET = 0.6;

/** Söderlind's PI.4.2 controller, for an error estimate that scales as h to `errorOrder`. */
export function adaptiveSteps(stepper: Stepper, errorOrder: number, first: number): StepControl {
  let proposal = first;
  let h = first;
  let previousGain = 1;
  return {
    rejectedSteps: 0,
    advance(t, stop) {
      for (let retried = false; ; retried = true) {
        let count = 2;
        if (stepper.interpolate && t + 2 * proposal < stop) h = proposal;
        else [count, h] = equalSteps(t, stop, proposal, h);

        const error = stepper.attempt(t, h);
        // The factor on h that would have met the target exactly.
        const gain = (TARGET / Math.max(error, 1e-10)) ** (1 / errorOrder);
        if (error <= 1) {
          stepper.accept();
          const factor = Math.min(retried ? 1 : 5, gain ** 0.6 * Math.min(previousGain, 3) ** -0.2);
          // A step that is nearly right stays, so that what was tabulated for it can be reused.
          if (gain < 0.95) proposal = h * Math.min(factor, 0.95);
          else if (gain > 1.2) proposal = Math.max(proposal, h * factor);
          previousGain = gain;
          return count === 1 ? stop : t + h;
        }
        this.rejectedSteps++;
        proposal = h * Math.max(0.1, 0.9 * gain || 0.25);
        if (proposal < Math.max(timeRounding(t), 1e-30 * first)) return NaN;
      }
    },
    remember(memory) {
      ({ proposal, h, previousGain } = memory.keep({ proposal, h, previousGain }));
    },
  };
}
