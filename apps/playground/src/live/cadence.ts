import type { Problem } from '@nagumo/core';

const FRAMES_OF_A_FIELD = 400;
const [LEAST_POINTS_OF_A_CURVE, MOST_POINTS_OF_A_CURVE] = [1000, 20_000];

export function spanOf({ time }: Problem): number {
  return time.end - time.start;
}

/** The time between frames that makes a smooth film. Fixed steps keep their length. */
export function frameInterval(problem: Problem): number {
  const { axes, time, solver, constraints } = problem;
  if (constraints) return time.every;
  const span = spanOf(problem);
  const points = Math.min(
    Math.max(span / time.every, LEAST_POINTS_OF_A_CURVE),
    MOST_POINTS_OF_A_CURVE,
  );
  const wanted = span / (axes.length > 0 ? FRAMES_OF_A_FIELD : points);
  if (solver.dt === undefined) return wanted;
  const step = time.every / Math.ceil(time.every / solver.dt - 1e-9);
  return step * Math.max(1, Math.round(wanted / step));
}
