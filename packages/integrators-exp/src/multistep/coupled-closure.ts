import { euclideanNorm, Gmres, type ModeFunctions } from '@nagumo/numerics/internal';
import { compileSums } from '../sums.js';
import type { Closure, Workspace } from './closure.js';

const MOST_ITERATIONS = 25;
/** Each iteration gains about this factor, so the last correction leaves only rounding. */
const LINEAR_TOLERANCE = 1e-4;
const CONVERGED = 1e-10;
/** The relative length of the difference that stands in for a derivative. */
const NUDGE = 1e-7;

/**
 * For an A that is a function of L, and so couples the nodes. It is Newton's method on the whole
 * modal vector, with GMRES and differences of N; so N need not be pointwise.
 */
export function coupledClosure(
  { form, algebra }: Workspace,
  coefficients: ModeFunctions,
  name: string,
): Closure {
  const { size } = form;
  const create = (): Float64Array => algebra.createVector();
  const [pull, nudged, residual, correction] = [create(), create(), create(), create()];
  const rates = [create()];
  const slots = new Map([['n1', 0]]);
  const sums = compileSums(algebra, [{ [name]: { n1: 1 } }], slots, coefficients);
  let [time, step, nudge] = [NaN, NaN, NaN];
  let iterate = pull;

  /** h·A·N(v) */
  function implicitTerm(v: Float64Array, result: Float64Array): void {
    form.rest(time, v, rates[0]);
    sums.combinations[0](rates, result, step);
  }

  function multiply(direction: Float64Array, result: Float64Array): void {
    const epsilon = nudge / euclideanNorm(direction);
    for (let i = 0; i < size; i++) nudged[i] = iterate[i] + epsilon * direction[i];
    implicitTerm(nudged, nudged);
    for (let i = 0; i < size; i++) result[i] = direction[i] - (nudged[i] - pull[i]) / epsilon;
  }
  const gmres = new Gmres(size, multiply);

  return {
    solve(t, h, known, u, next) {
      sums.tabulate(h);
      time = t + h;
      step = h;
      iterate = next;
      next.set(u);
      for (let count = 0; count < MOST_ITERATIONS; count++) {
        implicitTerm(next, pull);
        for (let i = 0; i < size; i++) residual[i] = known[i] + pull[i] - next[i];
        const scale = euclideanNorm(next) + euclideanNorm(known) || euclideanNorm(residual);
        nudge = NUDGE * scale;
        if (!gmres.solve(residual, correction.fill(0), LINEAR_TOLERANCE)) return false;
        for (let i = 0; i < size; i++) next[i] += correction[i];
        if (euclideanNorm(correction) <= CONVERGED * scale) return true;
      }
      return false;
    },
  };
}
