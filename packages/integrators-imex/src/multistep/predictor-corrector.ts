import type { Stepper } from '@nagumo/core';
import type { OneStep, Workspace } from '../vectors.js';

/** Beyond this ratio of steps, two-step formulas are not zero-stable, so the method starts anew. */
const LARGEST_RATIO = 1 + Math.SQRT2;

export type Predictor = 'bdf2' | 'leapfrog';

/**
 * Ngondiep's scheme. A step of length h = 2τ is a predictor to its middle and a corrector, which
 * is semi-implicit BDF2. `firstHalf` takes the predictor's place where there is no earlier step.
 */
export function predictorCorrector(
  { form, vectors }: Workspace,
  predictor: Predictor,
  firstHalf: OneStep,
): Stepper {
  const [solvePredictor, solveCorrector] = [form.createSolver(), form.createSolver()];
  const [known, rest] = vectors.create(2);
  let [current, next, middle, earlierMiddle, middleRest, earlierRest] = vectors.create(6);
  let earlierTau = 0;
  let tau = 0;

  /** w^{n+½} = (1 − q²)wⁿ + q²w^{n−½} + τ(1 + q)(Lwⁿ + Nⁿ) */
  function leapfrog(q: number): boolean {
    form.linear(current, known);
    vectors
      .sum(1 - q * q, current)
      .plus(q * q, earlierMiddle)
      .plus(tau * (1 + q), known)
      .plus(tau * (1 + q), rest)
      .into(middle);
    return true;
  }

  /** ((1 + 2q)/(1 + q) − τL)w^{n+½} = (1 + q)wⁿ − q²/(1 + q)·w^{n−½} + τ((1 + q)Nⁿ − qN^{n−½}) */
  function bdf2(q: number): boolean {
    const scale = (1 + q) / (1 + 2 * q);
    vectors
      .sum(scale * (1 + q), current)
      .plus((-scale * q * q) / (1 + q), earlierMiddle)
      .plus(scale * tau * (1 + q), rest)
      .plus(-scale * tau * q, earlierRest)
      .into(known);
    if (form.iterative) middle.set(current);
    return solvePredictor(scale * tau, known, middle);
  }

  /** (I − ⅔τL)wⁿ⁺¹ = (4w^{n+½} − wⁿ)/3 + ⅔τ(2N^{n+½} − Nⁿ) */
  function correct(): boolean {
    const gamma = (2 / 3) * tau;
    vectors
      .sum(4 / 3, middle)
      .plus(-1 / 3, current)
      .plus(2 * gamma, middleRest)
      .plus(-gamma, rest)
      .into(known);
    if (form.iterative) vectors.sum(2, middle).plus(-1, current).into(next);
    return solveCorrector(gamma, known, next);
  }

  const predict = predictor === 'leapfrog' ? leapfrog : bdf2;
  return {
    start(_, state) {
      form.fromState(state, current);
      earlierTau = 0;
    },
    attempt(t, h) {
      tau = h / 2;
      const q = tau / earlierTau;
      form.rest(t, current, rest);
      const predicted = q < LARGEST_RATIO ? predict(q) : firstHalf(t, tau, current, middle);
      if (!predicted) return NaN;
      form.rest(t + tau, middle, middleRest);
      return correct() ? 0 : NaN;
    },
    accept() {
      [current, next] = [next, current];
      [middle, earlierMiddle] = [earlierMiddle, middle];
      [middleRest, earlierRest] = [earlierRest, middleRest];
      earlierTau = tau;
    },
    read: (state) => form.toState(current, state),
    remember(memory) {
      ({ earlierTau } = memory.keep({ current, earlierMiddle, earlierRest, earlierTau }));
    },
  };
}
