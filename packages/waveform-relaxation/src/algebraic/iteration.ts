import type { NonlinearOutcome, NonlinearSystem } from '@nagumo/numerics';
import { maximumNorm } from '@nagumo/numerics/internal';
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
  /** Whether the size of the updates counts too, since the scale of f is arbitrary. */
  readonly watchesUpdates: boolean;
}

export const DEFAULT_STOPPING: Stopping = { tolerance: 1e-12, limit: 1000, watchesUpdates: true };

/** A small residual shows a root only if the next update is expected to be below this. */
const SETTLED_UPDATE = 1e-10;
/** Rounding may hold ‖f‖ above the tolerance. Settled Newton steps then suffice, if it has fallen so far. */
const SETTLED_RESIDUAL = 1e-3;
/** An update that moves no unknown by more than this share of its value is rounding. */
const STANDSTILL = Number.EPSILON / 4;

/** The largest change, relative to scale + |x|. */
export function sizeOfUpdate(
  before: Float64Array,
  after: Float64Array,
  scales?: Float64Array,
): number {
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    const scale = (scales?.[i] ?? 1) + Math.abs(after[i]);
    largest = Math.max(largest, Math.abs(after[i] - before[i]) / scale);
  }
  return largest;
}

const standsStill = (before: Float64Array, after: Float64Array): boolean =>
  after.every((value, i) => Math.abs(value - before[i]) <= STANDSTILL * Math.abs(value));

/** Updates x until f(x) is small. The residual may rise on the way. */
export function rootFinder(
  system: NonlinearSystem,
  { newton, relaxation, newtonBelow = 0 }: Updates,
  { tolerance, limit, watchesUpdates }: Stopping,
): (x: Float64Array) => NonlinearOutcome {
  const [f, before] = [0, 1].map(() => new Float64Array(system.size));
  return (x) => {
    const residuals: number[] = [];
    let newtonSteps = 0;
    let update = relaxation ?? newton;
    let [size, earlierSize, isStill] = [NaN, NaN, false];
    const outcome = (failure?: NonlinearOutcome['failure']): NonlinearOutcome => ({
      failure,
      iterations: residuals.length - 1,
      newtonSteps,
      residual: residuals[residuals.length - 1],
      factor: observedFactor(residuals),
    });
    function isRoot(residual: number): boolean {
      if (!watchesUpdates || residual === 0) return residual <= tolerance;
      const nextSize = size < earlierSize ? size ** 2 / earlierSize : size;
      if (residual <= tolerance && nextSize <= SETTLED_UPDATE) return true;
      // Steps that grow are not settling: they are leaving a point of infinite slope.
      const isSettled = isStill || size <= Math.min(SETTLED_UPDATE, earlierSize);
      const hasFallen = residual <= SETTLED_RESIDUAL * Math.max(1, residuals[0]);
      return update === newton && isSettled && hasFallen;
    }
    for (;;) {
      system.residual(x, f);
      const residual = maximumNorm(f);
      residuals.push(residual);
      if (!Number.isFinite(residual + maximumNorm(x))) return outcome('not finite');
      if (isRoot(residual)) return outcome();
      if (isStill) return outcome('stagnation');
      if (residuals.length > limit) return outcome('limit');

      if (residual <= newtonBelow) update = newton;
      before.set(x);
      if (!update(x, f)) return outcome('singular');
      if (update === newton) newtonSteps++;
      [earlierSize, size] = [size, sizeOfUpdate(before, x, system.scales)];
      isStill = standsStill(before, x);
    }
  };
}

/** Why an iteration failed, as a clause. */
export function describeFailure(outcome: NonlinearOutcome): string {
  const { failure = 'limit', iterations, residual, factor } = outcome;
  const cause = {
    'not finite': 'a value was not finite',
    singular: 'the Jacobian or its stand-in was singular',
    stagnation: 'the unknowns stood still away from a root',
    limit: 'the unknowns had not converged',
  }[failure];
  const details = [
    ...(Number.isFinite(residual) ? [`residual ${residual.toPrecision(3)}`] : []),
    ...(Number.isFinite(factor) ? [`observed factor ${factor.toPrecision(3)}`] : []),
  ];
  const count = `${iterations} iteration${iterations === 1 ? '' : 's'}`;
  return `after ${count} ${cause}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}
