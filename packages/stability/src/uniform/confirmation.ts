import { dot } from '../vectors.js';
import type { RootFinder } from './deflated-newton.js';
import type { Kinetics } from './kinetics.js';

const BACKWARD_ERROR = 1e-7;
const ROUNDING = 100 * Number.EPSILON;

/**
 * A short Newton step also occurs where two nullclines only run close together. At a true root,
 * a small relative change of the fields accounts for every rate: |fᵢ| ≤ ε Σ |Jᵢⱼ||uⱼ|.
 * Returns the root, with negligible values as exact zeros if it can.
 */
export function confirmRoot(
  kinetics: Kinetics,
  finder: RootFinder,
  scales: readonly number[],
  candidate: readonly number[],
): readonly number[] | undefined {
  const withZeros = (state: readonly number[], share: number): number[] =>
    state.map((value, field) => (Math.abs(value) < share * scales[field] ? 0 : value));

  function holds(state: readonly number[], rounding: number): boolean {
    const jacobian = kinetics.jacobian(state);
    const changes = state.map((value) => BACKWARD_ERROR * Math.abs(value));
    const slack = kinetics
      .jacobian(scales)
      .map((row) => rounding * dot(row.map(Math.abs), scales) || 0);
    return kinetics
      .rates(state)
      .every(
        (rate, row) =>
          rate === 0 || Math.abs(rate) <= dot(jacobian[row].map(Math.abs), changes) + slack[row],
      );
  }

  // The iteration stalls some way from a multiple root at 0.
  const retried = finder.isSingular(candidate)
    ? finder.solve(withZeros(candidate, 1e-5))
    : undefined;
  const cleaned = [...(retried ? [withZeros(retried, 1e-8)] : []), withZeros(candidate, 1e-12)];
  return (
    cleaned.find((state) => holds(state, ROUNDING)) ?? (holds(candidate, 0) ? candidate : undefined)
  );
}
