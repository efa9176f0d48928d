import { NagumoError, toleranceOf, type Plan, type Problem, type Solver } from '@nagumo/core';
import { roundDown } from '@nagumo/numerics/internal';
import { refineSpace, sampleNodes, scaledGrid, stableStep } from './in-space.js';
import { refineTime, stepKeyOf, type StepKey, type TimeRung } from './in-time.js';
import { largestOf, settingFor, type Rung } from './ladder.js';
import {
  joined,
  Trials,
  withOptions,
  type Ascent,
  type Trial,
  type TrialOptions,
} from './trials.js';

export interface ErrorOptions extends TrialOptions {
  /** The total error for which a grid and a step are advised. By default, the problem's tolerance. */
  readonly target?: number;
}

type BySource<Value> = Readonly<Partial<Record<'space' | 'time', Value>>>;

export interface ErrorEstimate {
  readonly plan: Plan;
  /** Of the final state, in the maximum norm over all fields. Null where there is a reason instead. */
  readonly error: Readonly<Record<'space' | 'time' | 'total', number | null>>;
  readonly reasons: BySource<string>;
  /** As observed. There is none where the error is lost in rounding, or in the other error. */
  readonly order: BySource<number>;
  /** What would reach the target: as far as it can be told, a grid, and one key of `solver`. */
  readonly advice: { readonly target: number; readonly grid?: readonly number[] } & Readonly<
    Partial<Record<StepKey, number>>
  >;
  readonly warnings: readonly string[];
}

/** Differences below this share of the solution's size are rounding, gathered over many steps. */
const ROUNDING = 1e-13;
/** The finest steps may leave this share of the first error in time, and differently on each grid. */
const SHARE_LEFT = 0.02;

/** The problem with the methods of its plan named, so that refinement does not change them. */
function pinned(trials: Trials, problem: Problem): [Problem, Plan] {
  const { plan } = trials.explain(problem);
  const { space, backend, integrator, dt } = plan;
  // Steps that adapt may hand over to another integrator, and so must the runs that check them.
  const steps = stepKeyOf(withOptions(problem, { dt })) === 'tolerance' ? {} : { integrator, dt };
  return [withOptions(problem, { space, backend, ...steps }), plan];
}

function inSpace(
  trials: Trials,
  problem: Problem,
  first: Trial,
  time: Ascent<TimeRung>,
  floor: number,
): Promise<Ascent<Rung>> | Ascent<Rung> {
  if ('failure' in time) {
    return { failure: 'Grids can only be compared where the result converges in time.' };
  }
  if (stepKeyOf(problem) === 'dt') return refineSpace(trials, problem, first.last, floor);
  const finest = { [stepKeyOf(problem)]: time.rungs[time.rungs.length - 1].setting };
  const noise = Math.max(floor, SHARE_LEFT * time.sizes[0]);
  return refineSpace(trials, withOptions(problem, finest), first.last, noise);
}

/** The two errors may add up or cancel, so they are summed at the nodes where both are known. */
function totalOf(first: Trial, space: Float64Array, time: Float64Array): number {
  const nodes = sampleNodes(first.last);
  const cells = (time.length * nodes.length) / space.length;
  const sums = space.map((error, i) => {
    const field = Math.floor(i / nodes.length);
    return error + time[field * cells + nodes[i % nodes.length]];
  });
  return Math.max(largestOf(sums), largestOf(time) - largestOf(space));
}

function advise(
  trials: Trials,
  problem: Problem,
  target: number,
  { space, time, floor }: { space?: Ascent<Rung>; time: Ascent<TimeRung>; floor: number },
): ErrorEstimate['advice'] {
  const share = space ? target / 2 : target;
  const key = stepKeyOf(problem);
  const factor =
    space && 'rungs' in space
      ? settingFor(
          share,
          space.rungs.map(({ resolution }) => resolution),
          space.sizes,
          floor,
        )
      : undefined;
  const advised = factor === undefined ? undefined : scaledGrid(problem, factor);
  const advice = { target, ...(advised && { grid: advised.axes.map(({ size }) => size) }) };
  if ('failure' in time) return advice;

  const settings = time.rungs.map(({ setting }) => setting);
  const setting = settingFor(share, settings, time.sizes, floor);
  if (setting === undefined) return advice;
  if (key === 'steps') return { ...advice, steps: Math.ceil(setting) };
  const round = setting === settings[0] ? setting : roundDown(setting);
  if (key === 'tolerance') return { ...advice, tolerance: round };
  try {
    return { ...advice, dt: stableStep(trials, withOptions(advised ?? problem, { dt: round })) };
  } catch (error) {
    if (error instanceof NagumoError) return { ...advice, dt: round }; // the grid may not fit in memory
    throw error;
  }
}

/** Estimates the error of a run's final state, by refining its steps and its grid separately. */
export async function estimateError(
  solver: Solver,
  given: Problem,
  options: ErrorOptions = {},
): Promise<ErrorEstimate> {
  const { target = toleranceOf(given) } = options;
  if (!(target > 0 && target < Infinity)) {
    throw new NagumoError('input', `The target must be a positive number, not ${target}.`);
  }
  const trials = new Trials(solver, options);
  const [problem, plan] = pinned(trials, { ...given, observers: undefined, probes: [] });
  const first = await trials.run(problem);
  const floor =
    ROUNDING *
    largestOf(joined(Object.values(first.last.fields))) *
    Math.max(1, Math.sqrt(first.steps) / 10);

  const time = await refineTime(trials, problem, first, floor);
  const space =
    problem.axes.length > 0 ? await inSpace(trials, problem, first, time, floor) : undefined;
  const sizeOf = (ascent?: Ascent<Rung>): number | null => {
    if (!ascent) return 0;
    return 'sizes' in ascent ? ascent.sizes[0] : null;
  };
  const isWhole = space && 'errors' in space && 'errors' in time;
  const total = isWhole ? totalOf(first, space.errors, time.errors) : space ? null : sizeOf(time);

  const sources = Object.entries({ time, ...(space && { space }) });
  return {
    plan,
    error: { space: sizeOf(space), time: sizeOf(time), total },
    reasons: Object.fromEntries(
      sources.flatMap(([name, one]) => ('failure' in one ? [[name, one.failure]] : [])),
    ),
    order: Object.fromEntries(
      sources.flatMap(([name, one]) => ('order' in one ? [[name, one.order]] : [])),
    ),
    advice: advise(trials, problem, target, { space, time, floor }),
    warnings: first.warnings,
  };
}
