import { maximumNorm } from '@nagumo/numerics/internal';
import { eigenpairs, factorShifted, solved, widthOf, type Eigenpair } from '../algebra/matrix.js';
import { distance, entrywiseProduct, entrywiseQuotient, plus } from '../algebra/vectors.js';
import type { VectorField } from '../motion/vector-field.js';

/** A motion within this share of the fields' sizes from an equilibrium counts as being there. */
export const TINY_AMPLITUDE = 1e-4;
/** Relative to the Jacobian: a slower rate is lost in rounding. */
const LEAST_RATE = 1e-13;

export interface Equilibrium {
  readonly state: Float64Array;
  /** A direction in which displacements grow, as long as the fields' sizes; absent if there is none. */
  readonly escape?: Float64Array;
}

function fastestGrowing(jacobian: Float64Array): Eigenpair | undefined {
  const [leading] = eigenpairs(jacobian).sort((a, b) => b.re - a.re);
  return leading.re > 1e3 * LEAST_RATE * maximumNorm(jacobian) ? leading : undefined;
}

/** Takes a state for an equilibrium, and finds whether it is stable. */
export function equilibriumAt(
  field: VectorField,
  x: Float64Array,
  sizes: Float64Array,
): Equilibrium {
  const state = x.map((value, i) => (Math.abs(value) < 1e-7 * sizes[i] ? 0 : value));
  const jacobian = field.jacobian(x, sizes);
  const growing = Number.isFinite(maximumNorm(jacobian)) && fastestGrowing(jacobian);
  if (!growing) return { state };
  const { vector } = growing;
  // Of the two ways out, the one on which a field that is 0 turns positive, as a density must.
  const lean = vector.reduce((sum, value, i) => sum + (state[i] === 0 ? 1 : 1e-6) * value, 0);
  const length = (lean < 0 ? -1 : 1) * maximumNorm(vector);
  return { state, escape: vector.map((value, i) => (value / length) * sizes[i]) };
}

/** The equilibrium right beside a state, if Newton's method converges to one. */
export function equilibriumNear(
  field: VectorField,
  x: Float64Array,
  sizes: Float64Array,
): Equilibrium | undefined {
  let state = x;
  // A multiple root takes some thirty steps.
  for (let iteration = 0; iteration < 50; iteration++) {
    const rate = entrywiseQuotient(field.rate(state), sizes);
    if (maximumNorm(rate) === 0) return equilibriumAt(field, state, sizes);
    const jacobian = field.jacobian(state, sizes);
    const factors = factorShifted(LEAST_RATE * maximumNorm(jacobian), jacobian);
    if (!factors) return undefined;
    const move = solved(factors, rate);
    state = plus(state, 1, entrywiseProduct(move, sizes));
    if (!(distance(state, x, sizes) < TINY_AMPLITUDE)) return undefined;
    if (maximumNorm(move) < 1e-10) return equilibriumAt(field, state, sizes);
  }
  return undefined;
}

/** The stable equilibrium right beside a state, if there is one. */
export function restNear(
  field: VectorField,
  x: Float64Array,
  sizes: Float64Array,
): Float64Array | undefined {
  const equilibrium = equilibriumNear(field, x, sizes);
  return equilibrium?.escape ? undefined : equilibrium?.state;
}

/** A bound on the Jacobian's eigenvalues, its largest sum over a row; 0 if that is not finite. */
export function fastestRate(field: VectorField, x: Float64Array, sizes: Float64Array): number {
  const jacobian = field.jacobian(x, sizes);
  const sums = new Float64Array(widthOf(jacobian));
  jacobian.forEach((value, entry) => (sums[Math.floor(entry / sums.length)] += Math.abs(value)));
  const rate = maximumNorm(sums);
  return rate < Infinity ? rate : 0;
}
