import { ModalAlgebra } from '@nagumo/numerics/internal';
import {
  backend,
  defineIntegrator,
  diagonalForm,
  isAdaptive,
  space,
  toleranceOf,
  type Integrator,
} from '@nagumo/core';
import { exponentialVerdict, type MethodEntry } from '../verdict.js';
import type { Scheme } from './scheme.js';
import { schemeStepper } from './stepper.js';

export interface SchemeEntry extends MethodEntry {
  readonly scheme: Scheme;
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
      return exponentialVerdict(context, {
        ...profile,
        order,
        work: evaluations * (modalWork + 3),
        explicitRate: restRate,
        estimatesError: estimate !== undefined,
        states: 3 * evaluations + 2,
      });
    },

    create(context) {
      const tolerance = isAdaptive(context.problem) ? toleranceOf(context.problem) : undefined;
      const form = context.get(diagonalForm);
      const algebra = new ModalAlgebra(form, context.get(backend), [], context);
      return schemeStepper(scheme, context.get(space), form, algebra, tolerance);
    },
  });
}
