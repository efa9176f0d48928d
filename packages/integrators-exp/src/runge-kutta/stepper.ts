import type { DiagonalForm, Stepper, System } from '@nagumo/core';
import { scaledError } from '@nagumo/numerics';
import type { ModalAlgebra } from '@nagumo/numerics/internal';
import { compileSums } from '../sums.js';
import type { Scheme } from './scheme.js';
import { assignSlots, CURRENT, FIRST_SLOPE } from './slots.js';

/** Runs a scheme in the diagonal basis. With a tolerance, it runs the scheme's estimate too. */
export function schemeStepper(
  scheme: Scheme,
  system: System,
  form: DiagonalForm,
  algebra: ModalAlgebra,
  tolerance?: number,
): Stepper {
  const estimate = tolerance ? scheme.estimate : undefined;
  const stages = [...scheme.stages, ...(estimate?.stages ?? [])];
  const slots = assignSlots(
    stages.map(({ sum }) => sum),
    scheme.result,
    estimate?.error,
  );
  const slotOf = (name: string): number => slots.get(name) ?? NaN;
  const vectors = Array.from(new Set(slots.values()), () => algebra.createVector());
  const stageSlots = stages.map((_, i) => slotOf(`y${i + 2}`));
  const slopeSlots = stages.map((_, i) => slotOf(`n${i + 2}`));
  const NEXT = slotOf('next');

  const sums = [...stages.map(({ sum }) => sum), scheme.result];
  const { combinations, tabulate } = compileSums(
    algebra,
    estimate ? [...sums, estimate.error] : sums,
    slots,
    (z) => ({ ...scheme.coefficients(z), ...estimate?.coefficients?.(z) }),
  );
  const [formResult, formError] = combinations.slice(stages.length);
  const measureError = estimate && tolerance ? errorMeter(tolerance) : () => 0;

  function errorMeter(allowed: number): (h: number) => number {
    const modalError = algebra.createVector();
    const [error, state] = [system.createState(), system.createState()];
    return (h) => {
      formError(vectors, modalError, h);
      form.fromModes(modalError, error);
      form.fromModes(vectors[NEXT], state);
      return scaledError(error, state, allowed);
    };
  }

  let hasFirstSlope = false; // still right after a rejected attempt
  return {
    start(_, state) {
      form.toModes(state, vectors[CURRENT]);
      hasFirstSlope = false;
    },
    attempt(t, h) {
      tabulate(h);
      if (!hasFirstSlope) form.rest(t, vectors[CURRENT], vectors[FIRST_SLOPE]);
      hasFirstSlope = true;
      for (let i = 0; i < stages.length; i++) {
        const stage = vectors[stageSlots[i]];
        combinations[i](vectors, stage, h);
        form.rest(t + stages[i].node * h, stage, vectors[slopeSlots[i]]);
      }
      formResult(vectors, vectors[NEXT], h);
      return measureError(h);
    },
    accept() {
      const previous = vectors[CURRENT];
      vectors[CURRENT] = vectors[NEXT];
      vectors[NEXT] = previous;
      hasFirstSlope = false;
    },
    read: (state) => form.fromModes(vectors[CURRENT], state),
    remember: (memory) => memory.keep({ modes: vectors[CURRENT] }),
  };
}
