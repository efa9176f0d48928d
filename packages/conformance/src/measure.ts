import {
  NagumoError,
  rightHandSide,
  space,
  type Frame,
  type Problem,
  type RightHandSide,
  type Solver,
  type System,
} from '@nagumo/core';

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = a.length === b.length ? 0 : NaN;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

export function fieldDifference(a: Frame['fields'], b: Frame['fields']): number {
  return Math.max(...Object.keys(a).map((name) => largestDifference(a[name], b[name])));
}

/** Undefined if the resolver refuses. Declining is no fault; any other error is. */
export function unlessDeclined<Result>(resolve: () => Result): Result | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof NagumoError && error.kind === 'input') return undefined;
    throw error;
  }
}

export async function lastFrame(solver: Solver, problem: Problem): Promise<Frame> {
  const frames: Frame[] = [];
  for await (const frame of solver.run(problem)) frames[0] = frame;
  return frames[0];
}

/** Classical RK4, written out here so that no integrator is its own reference. */
function integrate(system: System, rhs: RightHandSide, end: number, steps: number): Float64Array {
  const [y, stage, k1, k2, k3, k4] = Array.from({ length: 6 }, () => system.createState());
  const h = end / steps;
  const along = (slope: Float64Array, length: number): Float64Array => {
    for (let i = 0; i < y.length; i++) stage[i] = y[i] + length * slope[i];
    return stage;
  };
  system.initialise(y);
  for (let n = 0; n < steps; n++) {
    rhs.evaluate(n * h, y, k1);
    rhs.evaluate((n + 1 / 2) * h, along(k1, h / 2), k2);
    rhs.evaluate((n + 1 / 2) * h, along(k2, h / 2), k3);
    rhs.evaluate((n + 1) * h, along(k3, h), k4);
    for (let i = 0; i < y.length; i++) y[i] += (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
  }
  return y;
}

/** The last frame of a problem that starts at t = 0, from its space alone. */
export function referenceFrame(solver: Solver, problem: Problem, fewestSteps: number): Frame {
  const built = solver.build(rightHandSide, problem);
  try {
    const system = built.get(space);
    const { linearRate, restRate } = built.factsOf(space);
    const { end } = problem.time;
    const steps = Math.max(fewestSteps, Math.ceil(end * (linearRate + restRate)));
    const state = integrate(system, built.value, end, steps);
    return { index: 1, time: end, grid: system.grid, ...system.observe(end, state) };
  } finally {
    built.close();
  }
}
