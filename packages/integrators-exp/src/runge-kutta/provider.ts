import {
  backend,
  defineIntegrator,
  diagonalForm,
  isAdaptive,
  space,
  toleranceOf,
  type Integrator,
} from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import type { Scheme } from './scheme.js';
import { schemeStepper } from './stepper.js';

export interface SchemeEntry {
  readonly name: string;
  readonly summary: string;
  readonly scheme: Scheme;
  /** Its error at a given step, against Krogstad's. */
  readonly errorFactor: number;
  /** That of the Runge-Kutta method which it becomes for L = 0. */
  readonly stabilityLimit: number;
}

export function schemeIntegrator({ name, summary, scheme, ...profile }: SchemeEntry): Integrator {
  const { order, estimate } = scheme;
  return defineIntegrator({
    name,
    summary,
    order,
    errorOrder: estimate?.order,
    needs: [diagonalForm, backend],

    check(context) {
      const { modalWork, restRate } = context.factsOf(space);
      const estimating = estimate && isAdaptive(context.problem);
      const evaluations = scheme.stages.length + 1 + (estimating ? estimate.stages.length + 1 : 0);
      const verdict = weighMethod(context, {
        ...profile,
        order,
        work: evaluations * (modalWork + 3),
        explicitRate: restRate,
        estimatesError: estimate !== undefined,
        transforms: true,
        states: 3 * evaluations + 2,
      });
      return { ...verdict, reason: `exact for the linear part; ${verdict.reason}` };
    },

    create(context) {
      const tolerance = isAdaptive(context.problem) ? toleranceOf(context.problem) : undefined;
      const form = context.get(diagonalForm);
      return schemeStepper(scheme, context.get(space), form, context.get(backend), tolerance);
    },
  });
}
