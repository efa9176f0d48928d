import { defineIntegrator, definePlugin, rightHandSide, space } from '@nagumo/core';
import type { Acceptance, CheckContext, IntegratorFacts } from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import { MOST_STAGES, stabilityInterval, stagesFor } from './coefficients.js';
import { rkcStepper } from './stepper.js';

/** Passes over a state, beside those of f: in each stage, and once in each step. */
const STAGE_WORK = 1.5;
const STEP_WORK = 8;

/** The work of a step depends on its length, so the length is found first. */
function weigh(context: CheckContext): Acceptance<IntegratorFacts> {
  const { linearRate, restRate, waveRate = 0, rateWork, timeScale } = context.factsOf(space);
  const radius = linearRate + restRate;
  // The region of stability is a narrow strip along the real axis: more stages do not help waves.
  const explicitRate = Math.max(radius / stabilityInterval(MOST_STAGES), waveRate);
  const profile = { order: 2, explicitRate, stabilityLimit: 1, estimatesError: true, states: 7 };

  const { stepPerTimeScale = 0 } = weighMethod(context, { ...profile, work: 1 }).facts ?? {};
  const step = Math.min(stepPerTimeScale * timeScale, 1 / explicitRate, context.problem.time.every);
  const stages = stagesFor(step * radius);
  const work = stages * (rateWork + STAGE_WORK) + STEP_WORK;
  const verdict = weighMethod(context, { ...profile, work });
  return { ...verdict, reason: `${verdict.reason}, with about ${stages} stages` };
}

const rkc = defineIntegrator({
  name: 'rkc',
  summary: 'the second-order Runge-Kutta-Chebyshev method: explicit, yet fit for stiff diffusion',
  order: 2,
  errorOrder: 3,
  needs: [rightHandSide],
  check: weigh,
  create: rkcStepper,
});

export const rungeKuttaChebyshev = definePlugin('@nagumo/example-plugin', [rkc]);
