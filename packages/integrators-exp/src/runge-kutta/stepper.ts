import type { Backend, DiagonalForm, Stepper, System } from '@nagumo/core';
import { ModalAlgebra, scaledError, type Combination, type ModalTable } from '@nagumo/numerics';
import type { Scheme, Sum } from './scheme.js';

/** Runs a scheme in the diagonal basis. With a tolerance, it runs the scheme's estimate too. */
export function schemeStepper(
  scheme: Scheme,
  system: System,
  form: DiagonalForm,
  backend: Backend,
  tolerance?: number,
): Stepper {
  const algebra = new ModalAlgebra(form, backend);
  const estimate = tolerance ? scheme.estimate : undefined;
  const stages = [...scheme.stages, ...(estimate?.stages ?? [])];
  const sums = [...stages.map(({ sum }) => sum), scheme.result, estimate?.error ?? {}];
  const used = new Set(sums.flatMap((sum) => Object.values(sum).flatMap(Object.keys)));

  // Stages that no later sum uses share one vector with the result, which keeps caches warm.
  const slopeNames = Array.from({ length: stages.length + 1 }, (_, i) => `n${i + 1}`);
  const keptStages = stages.map((_, i) => `y${i + 2}`).filter((name) => used.has(name));
  const names = ['u', 'next', ...slopeNames, ...keptStages];
  const [CURRENT, NEXT, FIRST_SLOPE] = [0, 1, 2];
  const vectors = names.map(() => algebra.createVector());
  const stageSlots = stages.map((_, i) => Math.max(NEXT, names.indexOf(`y${i + 2}`)));

  const tables = new Map<string, ModalTable>();
  function compile(sum: Sum): Combination {
    const terms = Object.entries(sum).map(([coefficient, weights]) => {
      const table = tables.get(coefficient) ?? algebra.createTable();
      tables.set(coefficient, table);
      return { table, weights: names.map((name) => weights[name] ?? 0) };
    });
    return algebra.combination(terms);
  }
  const formStage = stages.map(({ sum }) => compile(sum));
  const formResult = compile(scheme.result);
  const measureError = estimate && tolerance ? errorMeter(estimate.error, tolerance) : () => 0;

  function errorMeter(sum: Sum, allowed: number): () => number {
    const formError = compile(sum);
    const modalError = algebra.createVector();
    const [error, state] = [system.createState(), system.createState()];
    return () => {
      formError(vectors, modalError);
      form.fromModes(modalError, error);
      form.fromModes(vectors[NEXT], state);
      return scaledError(error, state, allowed);
    };
  }

  let tabulatedStep = NaN;
  function tabulate(h: number): void {
    const z = algebra.operator.times(h);
    const values = { ...scheme.coefficients(z, h), ...estimate?.coefficients(z, h) };
    for (const [name, table] of tables) table.load(values[name]);
    tabulatedStep = h;
  }

  let hasFirstSlope = false; // still right after a rejected attempt
  return {
    start(_, state) {
      form.toModes(state, vectors[CURRENT]);
      hasFirstSlope = false;
    },
    attempt(t, h) {
      if (h !== tabulatedStep) tabulate(h);
      if (!hasFirstSlope) form.rest(t, vectors[CURRENT], vectors[FIRST_SLOPE]);
      hasFirstSlope = true;
      for (let i = 0; i < stages.length; i++) {
        const stage = vectors[stageSlots[i]];
        formStage[i](vectors, stage);
        form.rest(t + stages[i].node * h, stage, vectors[FIRST_SLOPE + 1 + i]);
      }
      formResult(vectors, vectors[NEXT]);
      return measureError();
    },
    accept() {
      const previous = vectors[CURRENT];
      vectors[CURRENT] = vectors[NEXT];
      vectors[NEXT] = previous;
      hasFirstSlope = false;
    },
    read: (state) => form.fromModes(vectors[CURRENT], state),
  };
}
