// Richardson's argument, on the solutions of one problem at ever finer resolutions.

/** One solution, at points that all rungs share. NaN marks a point outside the domain. */
export interface Rung {
  /** Grows with refinement, in proportion to the number of steps, or of nodes along an axis. */
  readonly resolution: number;
  readonly values: Float64Array;
}

export interface Convergence {
  /** Of the first rung, at each point, with its sign. */
  readonly errors: Float64Array;
  /** The maximum norm of each rung's error. */
  readonly sizes: readonly number[];
  /** From the last three rungs. It is absent where their differences are lost in the floor. */
  readonly order?: number;
}

/** Differences must fall at least as fast as this power of the resolution. */
const LEAST_ORDER = 0.4;
/** The last difference may be at most this share of the whole way from the first rung. */
const LARGEST_REMAINDER = 0.45;
/** And at most this share of the solution's size, since unrelated solutions may close in by chance. */
const LARGEST_SHARE_OF_SIZE = 0.02;

/** The maximum norm over the points inside the domain. */
export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (const value of values) if (Math.abs(value) > largest) largest = Math.abs(value);
  return largest;
}

export function distance(a: Rung, b: Rung): number {
  return largestOf(a.values.map((value, i) => value - b.values[i]));
}

/**
 * The errors, if the rungs converge. Where differences fall by q from rung to rung, the limit lies
 * beyond the last rung by its difference times 1/(q − 1). Differences below `floor` mean nothing.
 */
export function convergenceOf(rungs: readonly Rung[], floor: number): Convergence | undefined {
  const [third, second, last] = rungs.slice(-3);
  const [earlier, latest] = [distance(third, second), distance(second, last)];
  const isSettled = latest <= floor;
  const fall = earlier / Math.max(latest, floor);
  const order = Math.log(fall) / Math.log(last.resolution / second.resolution);
  const allowed = Math.min(
    LARGEST_REMAINDER * distance(rungs[0], last),
    LARGEST_SHARE_OF_SIZE * largestOf(last.values),
  );
  if (!isSettled && !(order >= LEAST_ORDER && latest <= allowed)) return undefined;

  const beyond = isSettled ? 0 : 1 / (fall - 1);
  const limit = last.values.map((value, i) => value + beyond * (value - second.values[i]));
  const errors = rungs.map(({ values }) => values.map((value, i) => value - limit[i]));
  const hasOrder = !isSettled && Number.isFinite(order);
  return { errors: errors[0], sizes: errors.map(largestOf), ...(hasOrder && { order }) };
}

/**
 * The setting at which the error would be `target`, on straight lines between the logarithms of the
 * settings and errors measured. Beyond them it goes on along the nearest line. `floor` stands in
 * for errors below it.
 */
export function settingFor(
  target: number,
  settings: readonly number[],
  errors: readonly number[],
  floor: number,
): number | undefined {
  if (errors[0] <= target) return settings[0];
  if (target < floor) return undefined;
  const reaching = errors.findIndex((error) => error <= target);
  const fine = reaching < 0 ? errors.length - 1 : reaching;
  const slope = Math.log(errors[fine - 1] / Math.max(errors[fine], floor));
  const share = Math.log(errors[fine - 1] / target) / slope;
  return slope > 0
    ? settings[fine - 1] * (settings[fine] / settings[fine - 1]) ** share
    : undefined;
}
