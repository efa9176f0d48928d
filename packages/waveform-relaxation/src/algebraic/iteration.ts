import { maximumNorm, type NonlinearOutcome, type NonlinearSystem } from '@nagumo/numerics';
import { observedFactor } from '../observed-factor.js';

/** Moves x, at which the residual is f. False if a matrix is singular. */
export type Update = (x: Float64Array, f: Float64Array) => boolean;

export interface Updates {
  readonly newton: Update;
  /** Used instead while ‖f‖∞ is above `newtonBelow`. */
  readonly relaxation?: Update;
  readonly newtonBelow?: number;
}

export interface Stopping {
  /** On ‖f‖∞. */
  readonly tolerance: number;
  readonly limit: number;
  /** A Newton correction below this share of x also ends it, since rounding may bound ‖f‖ from below. */
  readonly settledBelow?: number;
}

/** A move below this share of x is rounding. */
const STANDSTILL = Number.EPSILON / 4;
/** A tiny correction is a sign of a root only if the residual has also fallen by this factor, or is small. */
const SETTLED_RESIDUAL = 1e-6;

function relativeMove(before: Float64Array, after: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    const move = Math.abs(after[i] - before[i]);
    if (move > 0) largest = Math.max(largest, move / Math.abs(after[i]));
  }
  return largest;
}

/** Updates x until f(x) is small. The residual may rise on the way. */
export function rootFinder(
  system: NonlinearSystem,
  { newton, relaxation, newtonBelow = 0 }: Updates,
  { tolerance, limit, settledBelow = -1 }: Stopping,
): (x: Float64Array) => NonlinearOutcome {
  const [f, before] = [0, 1].map(() => new Float64Array(system.size));
  return (x) => {
    const residuals: number[] = [];
    let newtonSteps = 0;
    let update = relaxation ?? newton;
    let move = Infinity;
    const outcome = (failure?: NonlinearOutcome['failure']): NonlinearOutcome => ({
      failure,
      iterations: residuals.length - 1,
      newtonSteps,
      residual: residuals[residuals.length - 1],
      factor: observedFactor(residuals),
    });
    for (;;) {
      system.residual(x, f);
      const residual = maximumNorm(f);
      residuals.push(residual);
      if (!Number.isFinite(residual + maximumNorm(x))) return outcome('not finite');
      if (residual <= tolerance) return outcome();
      const isSettled = update === newton && move <= settledBelow;
      if (isSettled && residual <= SETTLED_RESIDUAL * Math.max(1, residuals[0])) return outcome();
      if (move <= STANDSTILL) return outcome('stagnation');
      if (residuals.length > limit) return outcome('limit');

      if (residual <= newtonBelow) update = newton;
      before.set(x);
      if (!update(x, f)) return outcome('singular');
      if (update === newton) newtonSteps++;
      move = relativeMove(before, x);
    }
  };
}

/** Why an iteration failed, as a clause. */
export function describeFailure(outcome: NonlinearOutcome): string {
  const { failure = 'limit', iterations, residual, factor } = outcome;
  const cause = {
    'not finite': 'a value was not finite',
    singular: 'the Jacobian or its stand-in was singular',
    stagnation: 'the iteration stood still away from a root',
    limit: 'the iteration had not converged',
  }[failure];
  const details = [
    ...(Number.isFinite(residual) ? [`residual ${residual.toPrecision(3)}`] : []),
    ...(Number.isFinite(factor) ? [`observed factor ${factor.toPrecision(3)}`] : []),
  ];
  const count = `${iterations} iteration${iterations === 1 ? '' : 's'}`;
  return `after ${count} ${cause}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}
