import {
  backend,
  defineIntegrator,
  diagonalForm,
  space,
  type CheckContext,
  type CreateContext,
  type IntegratorFacts,
  type Stepper,
  type Verdict,
} from '@nagumo/core';
import { axisParts, weighMethod, type MethodProfile } from '@nagumo/numerics';
import { withWeakness } from '@nagumo/numerics/internal';
import { modalForm } from '../forms/modal.js';
import { oneStepper, workspaceOf } from '../vectors.js';
import { RINGS } from '../weigh.js';
import { peacemanRachford, strangAdi } from './steps.js';

const needs = [diagonalForm, axisParts, backend];

function weighAdi(
  context: CheckContext,
  evaluations: number,
  profile: Pick<MethodProfile, 'order' | 'stabilityLimit'>,
): Verdict<IntegratorFacts> {
  const { modalWork, restRate } = context.factsOf(space);
  const axes = context.problem.axes.length;
  if (axes === 0) return { declined: 'needs a domain' };
  const verdict = weighMethod(context, {
    ...profile,
    work: evaluations * (modalWork + 1.5) + 4 * axes,
    explicitRate: restRate,
    estimatesError: false,
    transforms: true,
    states: 7 + 3 * axes,
  });
  return withWeakness(verdict, RINGS);
}

function adiStepper(context: CreateContext, scheme: typeof strangAdi): Stepper {
  const axes = context.get(axisParts).map((blocks) => modalForm(context, blocks));
  // The axes' forms differ in L alone, so any of them serves for N and the conversions.
  const workspace = workspaceOf(context, axes[0]);
  return oneStepper(workspace, scheme(workspace, axes));
}

const adi = defineIntegrator({
  name: 'adi',
  summary: 'alternating directions between two half steps of the reaction',
  order: 2,
  needs,
  check: (context) => weighAdi(context, 8, { order: 2, stabilityLimit: 2 * 2.785 }),
  create: (context) => adiStepper(context, strangAdi),
});

const printedAdi = defineIntegrator({
  name: 'peaceman-rachford',
  summary: 'alternating directions with Euler half steps of the reaction, of first order',
  order: 1,
  needs,
  check: (context) =>
    context.problem.axes.length > 2
      ? { declined: 'alternates between two axes only (adi takes three)' }
      : weighAdi(context, 2, { order: 1, stabilityLimit: 2 }),
  create: (context) => adiStepper(context, peacemanRachford),
});

export const adiMethods = [adi, printedAdi];
