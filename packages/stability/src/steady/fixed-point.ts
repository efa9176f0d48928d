import { backend, diagonalForm, type CreateContext } from '@nagumo/core';
import { ModalAlgebra } from '@nagumo/numerics/internal';
import { notConverged, type SteadyEquations } from './equations.js';

const MOST_ITERATIONS = 2000;

/**
 * L uₙ = −N(uₙ₋₁), iteration (6) of Owolabi and Pindza (2022). It converges only where L⁻¹N is a
 * contraction. Adding σu to both sides, for a tiny σ, keeps the fixed points and lets L have zeros.
 */
export function iterateToFixedPoint(
  context: CreateContext,
  equations: SteadyEquations,
): { state: Float64Array; iterations: number } {
  const form = context.get(diagonalForm);
  const algebra = new ModalAlgebra(form, context.get(backend));
  const shift = 1e-9 / equations.timeScale;
  const table = algebra.createTable();
  table.load(algebra.operator.times(-1).plus(shift).inverse());
  const update = algebra.combination([{ table, weights: [shift, 1] }]);
  const [modes, rest] = [algebra.createVector(), algebra.createVector()];
  const state = equations.initialState();
  const difference = equations.system.createState();
  form.toModes(state, modes);

  let previous = NaN;
  let why = `it has not settled after ${MOST_ITERATIONS} iterations`;
  for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
    form.rest(context.problem.time.start, modes, rest);
    update([modes, rest], modes);
    difference.set(state);
    form.fromModes(modes, state);
    state.forEach((value, i) => (difference[i] -= value));
    const change = equations.sizeOf(difference, state);
    if (equations.isConverging(change, previous)) return { state, iterations };
    if (!Number.isFinite(change)) {
      why = `it diverged within ${iterations} iterations`;
      break;
    }
    previous = change;
  }
  const remedy = "Use Newton's method, or move the linear reaction terms into L with linear: all.";
  throw notConverged('The fixed-point iteration', why, remedy);
}
