import { toleranceOf } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import { isAdaptive } from '../contracts/time-grid.js';

/** Below this multiple of the tolerance, its absolute part leaves hardly a digit. */
const FEW_TOLERANCES = 10;
/** A value below this share of the state's largest may be a 0 that was rounded. */
const ROUNDING = 1e-14;

const largestOf = (values: Float64Array): number =>
  values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

/** A warning if some field is not 0, but so small throughout that adaptive steps ignore it. */
export function smallValueWarning(problem: Problem, state: Float64Array): string | undefined {
  if (!isAdaptive(problem)) return undefined;
  const cells = state.length / problem.fields.length;
  const sizes = problem.fields.map((_, i) => largestOf(state.subarray(i * cells, (i + 1) * cells)));
  const least = ROUNDING * Math.max(...sizes);
  const field = sizes.findIndex(
    (size) => size > least && size < FEW_TOLERANCES * toleranceOf(problem),
  );
  if (field < 0) return undefined;
  return (
    `${problem.fields[field].name} starts no larger than ${sizes[field].toPrecision(2)}, and the ` +
    'tolerance is absolute too, so its course may be far off. Lower the tolerance, or change units.'
  );
}
