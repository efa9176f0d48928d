import type { Problem } from '@nagumo/core';
import { add, differentiate, evaluate, multiply } from '@nagumo/equations';
import { paceOf, roundDown, type PopulationModel, type Visit } from '@nagumo/numerics/internal';

const STEPS_PER_TIME_SCALE = 8;
/** A firing rate lags by a step, which is an error of first order. */
const LAGGED_SHARE = 0.25;
/** As a multiple of the time constant of the feedback through the means. */
const ACCURATE_STEP = 0.25;
const STABLE_STEP = 0.75;
const VISITS = 16;

/** The values of a visit, with the statistics of a population in synchrony that does not fire. */
export function withStatistics(
  { values }: Visit,
  { statistics }: PopulationModel,
): Visit['values'] {
  const all = { ...values };
  for (const { symbol, kind, of } of statistics)
    all[symbol] = kind === 'mean' ? evaluate(of, all) : 0;
  return all;
}

/** The largest row sum of ∂(dLₐ/dt)/∂L_b on the tour: how fast the means L act on each other. */
export function feedbackRate(model: PopulationModel, tour: readonly Visit[]): number {
  const { names, drift, statistics } = model;
  const means = statistics.filter(({ kind, couples }) => kind === 'mean' && couples);
  const responses = means.map(({ of }) => {
    const change = add(...names.map((name, i) => multiply(differentiate(of, name), drift[i])));
    return means.map(({ symbol }) => differentiate(change, symbol));
  });
  const stride = Math.ceil(tour.length / VISITS);
  const rates = tour
    .filter((_, index) => index % stride === 0)
    .map((visit) => withStatistics(visit, model))
    .flatMap((values) =>
      responses.map((row) =>
        row.reduce((sum, entry) => sum + Math.abs(evaluate(entry, values)), 0),
      ),
    );
  return Math.max(0, ...rates.filter(Number.isFinite));
}

/** Whether a firing rate acts on the members. */
export function lags({ statistics }: PopulationModel): boolean {
  return statistics.some(({ kind, couples }) => kind === 'firing-rate' && couples);
}

/** The time between splits, merges and new values of the couplings. Stiffness does not limit it. */
export function macroStep(problem: Problem, model: PopulationModel, feedback: number): number {
  const { solver, time } = problem;
  if (solver.dt !== undefined) return Math.min(solver.dt, solver['longest-step'] ?? Infinity);
  const ofMembers =
    ((lags(model) ? LAGGED_SHARE : 1) * paceOf(problem).timeScale) / STEPS_PER_TIME_SCALE;
  const accurate = Math.min(ofMembers, ACCURATE_STEP / feedback);
  return Math.min(roundDown(accurate), solver['longest-step'] ?? Infinity, time.every);
}

export function stepWarnings(dt: number, feedback: number): string[] {
  if (dt * feedback <= STABLE_STEP) return [];
  const accurate = roundDown(ACCURATE_STEP / feedback);
  return [
    `The coupling is too strong to be extrapolated over dt = ${dt}. Use ${accurate} or less.`,
  ];
}
