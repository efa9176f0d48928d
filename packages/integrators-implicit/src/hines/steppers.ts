import type { Stepper } from '@nagumo/core';
import type { Block } from './block.js';
import type { Method } from './estimators.js';
import { Point, type OneStep } from './one-step.js';

export interface Control {
  /** The error of a step as a multiple of the tolerance. Absent for fixed steps. */
  readonly judge?: (
    t: number,
    before: Float64Array,
    after: Float64Array,
    error: Float64Array,
  ) => number;
  /** So many steps after each start are taken by `damped` instead. */
  readonly dampedSteps: number;
  readonly damped: Method;
}

export function oneStepStepper(method: Method, size: number, control: Control): Stepper {
  let [current, next] = [new Point(size), new Point(size)];
  let taken = 0;
  const active = (): Method => (taken < control.dampedSteps ? control.damped : method);
  return {
    start(_, state) {
      current.state.set(state);
      current.hasRate = false;
      taken = 0;
      method.restart?.();
    },
    attempt(t, h) {
      const { step, error } = active();
      next.copy(current);
      if (!step(t, h, next)) return NaN;
      return error && control.judge ? control.judge(t + h, current.state, next.state, error) : 0;
    },
    accept() {
      active().accept?.();
      [current, next] = [next, current];
      taken++;
    },
    read: (state) => state.set(current.state),
    remember(memory) {
      const { rate, hasRate } = current;
      ({ hasRate: current.hasRate, taken } = memory.keep({ rate, hasRate, taken }));
      method.remember?.(memory);
    },
  };
}

/**
 * Hines' (1984) own method: the gates run half a step ahead of the voltages. They start with an
 * Euler half step, again whenever h changes, and are shown as the mean of two half steps.
 */
export function staggered(voltages: Block, gates: Block, size: number): Method {
  // The gates' values at t + h/2 are kept as the rate that leads to them from their mean at t.
  const behind = new Float64Array(size);
  let [acceptedStep, lastStep] = [NaN, NaN];
  const step: OneStep = (t, h, point) => {
    const { state, rate } = point;
    if (!point.hasRate || h !== acceptedStep) gates.rate(t, state, rate);
    point.hasRate = true;
    lastStep = h;
    gates.forwardEuler(h / 2, state, rate);
    behind.set(state);
    if (!voltages.midpoint(t, h, state) || !gates.midpoint(t + h / 2, h, state)) return false;
    for (const i of gates.entries) {
      rate[i] = (state[i] - behind[i]) / h;
      state[i] = (state[i] + behind[i]) / 2;
    }
    return true;
  };
  return {
    step,
    accept: () => (acceptedStep = lastStep),
    remember: (memory) => ({ acceptedStep } = memory.keep({ acceptedStep })),
  };
}
