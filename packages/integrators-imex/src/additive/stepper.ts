import type { Stepper, System } from '@nagumo/core';
import { scaledError } from '@nagumo/numerics';
import type { Vectors, Workspace } from '../vectors.js';
import type { AdditiveTableau } from './tableaux.js';

/** Whether anything after a stage uses its slope. */
export function usedSlopes({ a, b, embedded }: AdditiveTableau['explicit']): boolean[] {
  return b.map((_, j) => [...a.slice(j + 1), b, embedded ?? b].some((row) => row[j] !== 0));
}

const difference = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((weight, j) => weight - (b[j] ?? 0));

/**
 * Runs an additive tableau. Stage i solves (I − h aᵢᵢ L)Y = R, where R holds the earlier slopes,
 * and so LY = (Y − R)/(h aᵢᵢ) needs no product. With a tolerance it estimates its error.
 */
export function additiveStepper(
  { c, implicit, explicit, dense }: AdditiveTableau,
  { form, vectors }: Workspace,
  system: System,
  tolerance?: number,
): Stepper {
  const last = c.length - 1;
  const diagonal = implicit.a.map((row, i) => row[i]);
  const solvers = new Map([...new Set(diagonal.slice(1))].map((a) => [a, form.createSolver()]));
  const needsRest = usedSlopes(explicit);
  const needsFirstProduct = usedSlopes(implicit)[0] || form.iterative;
  // The result is the last stage plus what its weights lack, which for L is often nothing.
  const lacking = [implicit, explicit].map(({ a, b }) => difference(b, a[last]));
  const errorWeights = [implicit, explicit].map(({ b, embedded = b }) => difference(b, embedded));

  let [current, next] = vectors.create(2);
  const [known] = vectors.create(1);
  const products = vectors.create(c.length);
  const rests = needsRest.map((needed) => (needed ? vectors.create(1)[0] : known));
  let hasFirstSlopes = false; // still right after a rejected attempt
  let stepStart = 0;
  let stepLength = 0;

  /** Adds h Σⱼ (ofL[j]·LYⱼ + ofN[j]·Nⱼ) to a sum, for as many stages as `ofN` lists. */
  function withSlopes(sum: Vectors, ofL: readonly number[], ofN: readonly number[]): Vectors {
    for (let j = 0; j < ofN.length; j++) {
      sum.plus(stepLength * ofL[j], products[j]).plus(stepLength * ofN[j], rests[j]);
    }
    return sum;
  }

  function takeStage(i: number): boolean {
    const gamma = stepLength * diagonal[i];
    withSlopes(vectors.sum(1, current), implicit.a[i], explicit.a[i]).into(known);
    if (form.iterative)
      vectors
        .sum(1, known)
        .plus(gamma, products[i - 1])
        .into(next);
    if (!solvers.get(diagonal[i])?.(gamma, known, next)) return false;
    vectors
      .sum(1 / gamma, next)
      .plus(-1 / gamma, known)
      .into(products[i]);
    if (needsRest[i]) form.rest(stepStart + c[i] * stepLength, next, rests[i], products[i]);
    return true;
  }

  function errorMeter(allowed: number): () => number {
    const [error, state] = [system.createState(), system.createState()];
    return () => {
      withSlopes(vectors.sum(0, known), errorWeights[0], errorWeights[1]).into(known);
      form.toState(known, error);
      form.toState(next, state);
      return scaledError(error, state, allowed);
    };
  }
  const measureError = tolerance ? errorMeter(tolerance) : () => 0;

  const stepper: Stepper = {
    start(_, state) {
      form.fromState(state, current);
      hasFirstSlopes = false;
    },
    attempt(t, h) {
      stepStart = t;
      stepLength = h;
      if (!hasFirstSlopes) {
        form.follow?.(t, current);
        if (needsFirstProduct) form.linear(current, products[0]);
        form.rest(t, current, rests[0], needsFirstProduct ? products[0] : undefined);
        hasFirstSlopes = true;
      }
      for (let i = 1; i <= last; i++) if (!takeStage(i)) return NaN;
      withSlopes(vectors.sum(1, next), lacking[0], lacking[1]).into(next);
      return measureError();
    },
    accept() {
      [current, next] = [next, current];
      hasFirstSlopes = false;
    },
    read: (state) => form.toState(current, state),
    remember: (memory) => memory.keep({ current }),
  };
  if (!dense) return stepper;

  return {
    ...stepper,
    interpolate(t, state) {
      const theta = (t - stepStart) / stepLength;
      const weights = dense.map((row) => row.reduceRight((sum, w) => theta * (sum + w), 0));
      // Since `accept`, `next` holds the state at the start of the step.
      withSlopes(vectors.sum(1, next), weights, weights).into(known);
      form.toState(known, state);
    },
  };
}
