import {
  backend,
  defineIntegrator,
  isAdaptive,
  rightHandSide,
  space,
  type CheckContext,
  type Integrator,
  type Problem,
  type Verdict,
} from '@nagumo/core';
import { LAST_RESORT, restatement, weighMethod } from '@nagumo/numerics';
import { roundDown } from '@nagumo/numerics/internal';
import {
  maruyama,
  milstein,
  sourcesOf,
  stratonovich,
  type NoiseFormula,
} from '@nagumo/numerics/internal';
import { commutes, hasLocalNoise, isAdditive, noiseRate } from '@nagumo/numerics/internal';
import { noiseIncrements } from './increments.js';
import { stochasticStepper } from './stepper.js';

interface Method extends Pick<Integrator, 'name' | 'summary'> {
  /** Without noise. */
  readonly order: 1 | 2;
  readonly formula: NoiseFormula;
  /** Its error against the best one's, and why; or why it declines. */
  readonly suitability: (
    problem: Problem,
  ) => { cost: number; reason: string } | { declined: string };
}

/** Noise leaves no smooth error to control, so the step is a small part of the fastest time scale. */
function suggestedStep(context: CheckContext): number {
  const { problem } = context;
  const { linearRate, restRate, reactionRate, timeScale } = context.factsOf(space);
  const accurate = Math.min(0.05 / (reactionRate + noiseRate(problem)), timeScale / 100);
  return roundDown(Math.min(accurate, 0.5 / (linearRate + restRate), problem.time.every));
}

function check(method: Method, context: CheckContext): Verdict<undefined> {
  const { problem } = context;
  const isNoisy = sourcesOf(problem).length > 0;
  if (!isNoisy && isAdaptive(problem)) return { declined: 'is for problems with noise' };
  if (!hasLocalNoise(problem))
    return { declined: 'cannot treat derivatives in the amplitude of noise' };
  const verdict = isNoisy
    ? method.suitability(problem)
    : { cost: LAST_RESORT ** 4, reason: 'there is no noise' };
  if ('declined' in verdict) return verdict;

  const { linearRate, restRate } = context.factsOf(space);
  const profile = {
    order: 1,
    work: 1,
    explicitRate: linearRate + restRate,
    stabilityLimit: 2,
    estimatesError: true,
  };
  const { warnings, bytes } = weighMethod(context, { ...profile, states: 8 });
  return {
    ...verdict,
    warnings,
    bytes,
    dt: isAdaptive(problem) ? suggestedStep(context) : undefined,
  };
}

const methods: readonly Method[] = [
  {
    name: 'stochastic-heun',
    summary: "Heun's method with noise, corrected so that it keeps Itô's meaning",
    order: 2,
    formula: stratonovich,
    suitability: (problem) =>
      isAdditive(problem)
        ? { cost: 1, reason: 'second order in the drift and in the statistics of additive noise' }
        : { cost: 2, reason: 'second order in the drift' },
  },
  {
    name: 'milstein',
    summary: "Milstein's method, of strong order 1 for noise that commutes",
    order: 1,
    formula: milstein,
    suitability: (problem) =>
      commutes(problem)
        ? { cost: 5, reason: 'strong order 1, but only first order in the drift' }
        : {
            declined:
              'needs noise that commutes, as when each amplitude depends on its own field only',
          },
  },
  {
    name: 'euler-maruyama',
    summary: 'the Euler-Maruyama method',
    order: 1,
    formula: maruyama,
    suitability: () => ({ cost: 10, reason: 'strong order ½, and first order in the drift' }),
  },
];

export const stochasticIntegrators = methods.map((method) =>
  defineIntegrator({
    name: method.name,
    summary: method.summary,
    order: method.order,
    needs: [backend, rightHandSide, restatement],
    handles: ['noise'],
    check: (context) => check(method, context),
    create(context) {
      const noise = noiseIncrements(context, method.formula);
      return stochasticStepper(
        context.get(space),
        context.get(rightHandSide),
        noise,
        method.order === 2,
      );
    },
  }),
);
