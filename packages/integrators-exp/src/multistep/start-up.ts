import type { Stepper, System } from '@nagumo/core';
import { krogstad } from '../runge-kutta/etd.js';
import { schemeStepper } from '../runge-kutta/stepper.js';
import type { Sum } from '../sums.js';
import { iif2 } from './adams.js';
import type { Workspace } from './closure.js';
import { depthOf, type MultistepScheme } from './scheme.js';
import { multistepStepper } from './stepper.js';

/**
 * Richardson extrapolation of a one-step method whose error is a series in h to the `power`.
 * It takes each step in several ways, with each of the counts of sub-steps.
 */
function extrapolated(method: Stepper, system: System, counts: number[], power: number): Stepper {
  const weightOf = (count: number): number =>
    counts
      .filter((other) => other !== count)
      .reduce((weight, other) => weight / (1 - (other / count) ** power), 1);
  const weights = counts.map(weightOf);
  const [current, part, sum] = [0, 1, 2].map(() => system.createState());
  return {
    start: (_, state) => current.set(state),
    attempt(t, h) {
      sum.fill(0);
      for (let k = 0; k < counts.length; k++) {
        const substep = h / counts[k];
        method.start(t, current);
        for (let i = 0; i < counts[k]; i++) {
          if (Number.isNaN(method.attempt(t + i * substep, substep))) return NaN;
          method.accept();
        }
        method.read(part);
        for (let i = 0; i < sum.length; i++) sum[i] += weights[k] * part[i];
      }
      return 0;
    },
    accept: () => current.set(sum),
    read: (state) => state.set(current),
  };
}

/** The one-step method of order 1 that takes all earlier values of N to be the present one. */
function withoutMemory(scheme: MultistepScheme): MultistepScheme {
  const known: Record<string, Sum[string]> = {};
  for (const [coefficient, { u = 0, ...slopes }] of Object.entries(scheme.known)) {
    const n1 = Object.values(slopes).reduce((sum, weight) => sum + weight, 0);
    known[coefficient] = { u, n1 };
  }
  return { ...scheme, order: 1, known };
}

/**
 * A one-step method for a scheme's first steps, accurate enough not to show in its error. Implicit
 * schemes get an implicit one. Counts are even, so that stiff components ring alike in all.
 */
export function starterOf(scheme: MultistepScheme, workspace: Workspace): Stepper | undefined {
  const { system, form, algebra } = workspace;
  if (depthOf(scheme) <= 1) return undefined;
  if (scheme.implicit === 0) return schemeStepper(krogstad, system, form, algebra);
  return scheme.keepsFixedPoints
    ? extrapolated(multistepStepper(withoutMemory(scheme), workspace), system, [2, 4, 6], 1)
    : extrapolated(multistepStepper(iif2, workspace), system, [2, 4], 2);
}
