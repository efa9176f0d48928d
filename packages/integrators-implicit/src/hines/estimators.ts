// The three ways in which Hanke (2018) estimates the error of a step.
import type { Memory } from '@nagumo/core';
import type { Block } from './block.js';
import { inParts, Point, type OneStep } from './one-step.js';

/** A way to advance a point that may also estimate its error. */
export interface Method {
  readonly step: OneStep;
  /** Of the last step. */
  readonly error?: Float64Array;
  /** Hear of the stepper's `start` and `accept`. */
  restart?(): void;
  accept?(): void;
  remember?(memory: Memory): void;
}

/**
 * Compares one step with `parts` shorter ones, whose error is the difference over parts² − 1.
 * The method is symmetric, so adding that error gives order 4.
 */
export function richardson(
  step: OneStep,
  size: number,
  parts: number,
  extrapolate: boolean,
): Method {
  const coarse = new Point(size);
  const error = new Float64Array(size);
  const fineStep = inParts(step, parts);
  return {
    error,
    step(t, h, point) {
      coarse.copy(point);
      if (!step(t, h, coarse) || !fineStep(t, h, point)) return false;
      const { state } = point;
      for (let i = 0; i < size; i++) error[i] = (state[i] - coarse.state[i]) / (parts * parts - 1);
      if (extrapolate) {
        for (let i = 0; i < size; i++) state[i] += error[i];
        point.hasRate = false;
      }
      return true;
    },
  };
}

/**
 * The error h³z‴/12 from a single step. `hermite` takes z‴ from the cubic through both ends, which
 * is 0 for the outer block. `divided` takes it from the last three rates, once there are three.
 */
export function thirdDerivative(
  step: OneStep,
  blocks: readonly Block[],
  size: number,
  kind: 'hermite' | 'divided',
): Method {
  const [origin, error] = [0, 1].map(() => new Float64Array(size));
  const rates = [0, 1, 2].map(() => new Float64Array(size));
  let [known, earlierStep, lastStep] = [0, 0, 0];
  const rateAt = (t: number, state: Float64Array, rate: Float64Array): void => {
    for (const block of blocks) block.rate(t, state, rate);
  };
  return {
    error,
    restart: () => (known = 0),
    accept() {
      rates.push(...rates.splice(0, 1));
      earlierStep = lastStep;
      known = 2;
    },
    remember(memory) {
      const [earlierRate, firstRate] = rates;
      ({ known, earlierStep } = memory.keep({ earlierRate, firstRate, known, earlierStep }));
    },
    step(t, h, point) {
      const [earlier, first, last] = rates;
      const { state } = point;
      if (known === 0) rateAt(t, state, first);
      known ||= 1;
      origin.set(state);
      if (!step(t, (lastStep = h), point)) return false;
      rateAt(t + h, state, last);
      for (let i = 0; i < size; i++) {
        if (kind === 'divided' && known === 2) {
          const bend =
            ((last[i] - first[i]) / h - (first[i] - earlier[i]) / earlierStep) / (h + earlierStep);
          error[i] = (h ** 3 / 6) * bend;
        } else {
          error[i] = state[i] - origin[i] - (h / 2) * (first[i] + last[i]);
        }
      }
      return true;
    },
  };
}
