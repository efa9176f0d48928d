import { isAdaptive, NagumoError, rightHandSide, space, toleranceOf } from '@nagumo/core';
import type { CreateContext, RightHandSide, Stage, Stepper } from '@nagumo/core';
import { parseExpression } from '@nagumo/equations';
import { scaledError } from '@nagumo/numerics';
import { MOST_STAGES, schemeOf, stabilityInterval, stagesFor } from './coefficients.js';
import { SpectralRadius } from './spectral-radius.js';

/** Where steps adapt, a radius serves for this many, or until one is rejected. */
const STEPS_PER_ESTIMATE = 25;

/** One pass over memory, in which Yⱼ takes the place of Yⱼ₋₂. `state` is Yⱼ₋₁, and `rate` f of it. */
function compileStage(rhs: RightHandSide): Stage {
  const formula = 'y + mu*(state - y) + nu*(older - y) + hMu*rate + hGamma*slope';
  return rhs.fuse({
    vectors: ['y', 'slope', 'older'],
    scalars: ['mu', 'nu', 'hMu', 'hGamma'],
    assign: { older: parseExpression(formula) },
  });
}

function tooLong(h: number, radius: number): NagumoError {
  const longest = (stabilityInterval(MOST_STAGES) / radius).toPrecision(2);
  return new NagumoError('computation', `A step of ${h} needs over ${MOST_STAGES} stages of rkc.`, {
    remedy: `Give a dt below ${longest}, or none.`,
  });
}

export function rkcStepper(context: CreateContext): Stepper {
  const system = context.get(space);
  const rhs = context.get(rightHandSide);
  const { linearRate, restRate } = context.factsOf(space);
  const adaptive = isAdaptive(context.problem);
  const tolerance = toleranceOf(context.problem);
  // With given steps, no rejection would tell of a radius that has grown.
  const stepsPerEstimate = adaptive ? STEPS_PER_ESTIMATE : 1;

  const stage = compileStage(rhs);
  const spectralRadius = new SpectralRadius(system, rhs);
  let [y, slope, next, nextSlope, older] = [0, 1, 2, 3, 4].map(() => system.createState());
  let radius = 0;
  let stepsSinceEstimate = Infinity;
  let isRetry = false;

  function updateRadius(t: number): void {
    const isDue = stepsSinceEstimate >= (isRetry ? 1 : stepsPerEstimate);
    if (!isDue) return;
    const estimate = spectralRadius.estimate(t, y, slope);
    radius = Number.isNaN(estimate) ? linearRate + restRate : estimate;
    stepsSinceEstimate = 0;
  }

  function takeStages(t: number, h: number, stages: number): void {
    const { first, later } = schemeOf(stages);
    older.set(y);
    for (let i = 0; i < y.length; i++) next[i] = y[i] + first * h * slope[i];
    for (const { mu, nu, muTilde, gammaTilde, c } of later) {
      stage.run(t + c * h, next, [y, slope, older], [mu, nu, h * muTilde, h * gammaTilde]);
      [older, next] = [next, older];
    }
    rhs.evaluate(t + h, next, nextSlope);
  }

  /** 4/5 of the amount by which the step misses the trapezoidal rule, which is O(h³). */
  function errorOf(h: number): number {
    const error = older;
    for (let i = 0; i < y.length; i++) {
      error[i] = 0.8 * (y[i] - next[i] + (h / 2) * (slope[i] + nextSlope[i]));
    }
    return scaledError(error, next, tolerance);
  }

  return {
    start(t, state) {
      y.set(state);
      rhs.evaluate(t, y, slope);
      spectralRadius.forget();
      stepsSinceEstimate = Infinity;
    },
    attempt(t, h) {
      updateRadius(t);
      isRetry = true;
      const stages = stagesFor(h * radius);
      if (stages > MOST_STAGES) {
        if (adaptive) return NaN;
        throw tooLong(h, radius);
      }
      takeStages(t, h, stages);
      return adaptive ? errorOf(h) : 0;
    },
    accept() {
      [y, next] = [next, y];
      [slope, nextSlope] = [nextSlope, slope];
      stepsSinceEstimate++;
      isRetry = false;
    },
    read: (state) => state.set(y),
    remember(memory) {
      ({ radius, stepsSinceEstimate } = memory.keep({ slope, radius, stepsSinceEstimate }));
      spectralRadius.remember(memory);
    },
  };
}
