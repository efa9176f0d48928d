import {
  backend,
  defineIntegrator,
  isAdaptive,
  space,
  toleranceOf,
  type Integrator,
} from '@nagumo/core';
import { splitForm } from '@nagumo/numerics';
import { workspaceOf } from '../vectors.js';
import { weighSplitMethod } from '../weigh.js';
import { additiveStepper, usedSlopes } from './stepper.js';
import { ark4, ars443, imexEuler, lawsonMorris, type AdditiveTableau } from './tableaux.js';

interface Entry {
  readonly name: string;
  readonly summary: string;
  readonly tableau: AdditiveTableau;
  readonly errorFactor: number;
}

function additive({ name, summary, tableau, errorFactor }: Entry): Integrator {
  const { order, stabilityLimit, explicit } = tableau;
  const estimatesError = explicit.embedded !== undefined;
  const stages = tableau.c.length;
  return defineIntegrator({
    name,
    summary,
    order,
    errorOrder: estimatesError ? order : undefined,
    needs: [splitForm, backend],
    check(context) {
      const verdict = weighSplitMethod(context, {
        order,
        errorFactor,
        stabilityLimit,
        estimatesError,
        evaluations: usedSlopes(explicit).filter(Boolean).length,
        solves: stages - 1,
        passes: (stages * (stages + 4)) / 2.5,
        states: 2 * stages + 5,
      });
      return { ...verdict, reason: `implicit in the linear part; ${verdict.reason}` };
    },
    create(context) {
      const { problem } = context;
      const tolerance = estimatesError && isAdaptive(problem) ? toleranceOf(problem) : undefined;
      return additiveStepper(tableau, workspaceOf(context), context.get(space), tolerance);
    },
  });
}

const entries: readonly Entry[] = [
  {
    name: 'ark4',
    summary: "Kennedy and Carpenter's adaptive additive 4(3) pair, with dense output",
    tableau: ark4,
    errorFactor: 1,
  },
  {
    name: 'ars443',
    summary: 'the third-order IMEX Runge-Kutta method of Ascher, Ruuth and Spiteri',
    tableau: ars443,
    errorFactor: 2.4,
  },
  {
    name: 'lawson-morris',
    summary: 'IMEX Euler, extrapolated to second order from two half steps',
    tableau: lawsonMorris,
    errorFactor: 1.1,
  },
  {
    name: 'imex-euler',
    summary: 'backward Euler for the linear part, forward Euler for the rest',
    tableau: imexEuler,
    errorFactor: 1,
  },
];

export const additiveMethods = entries.map(additive);
