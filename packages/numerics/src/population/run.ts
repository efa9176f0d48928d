import { backend, frameCount, NagumoError, stopsAtFrames } from '@nagumo/core';
import type { Built, OptionValue, Problem, Reason, RunOptions, Solver } from '@nagumo/core';
import { population, type PopulationParticles, type Population } from './contract.js';
import { checkedAgainst } from './finer-run.js';
import { indicesOf, marginalsOf, type Marginal } from './marginals.js';
import { populationModel } from './model.js';

type ByName = Readonly<Record<string, number>>;

const NO_ESTIMATE = 'This method cannot estimate its error.';

export interface PopulationFrame {
  readonly index: number;
  readonly time: number;
  readonly mean: ByName;
  readonly variance: ByName;
  /** d × d, in the order of the fields. Empty if the run was told to leave it out. */
  readonly covariance: Float64Array;
  /** Standard errors from a method that samples, and estimates from others that have them. */
  readonly errors?: { readonly mean: ByName; readonly variance: ByName };
  /** Each coupling as it was written, and the mean of each output. */
  readonly statistics: ByName;
  readonly figures: ByName;
  readonly marginals: readonly Marginal[];
  readonly particles?: PopulationParticles;
}

export interface PopulationOptions extends RunOptions {
  /** Each entry names one or two fields, whose density every frame is to hold. */
  readonly marginals?: readonly (readonly string[])[];
  /** False leaves the covariance out, which saves time where there are many fields. */
  readonly covariance?: boolean;
  /** The most particles that a frame is to hold; none by default. */
  readonly particles?: number;
  /** Whether a finer run is to go along, from which the frames get their `errors`. */
  readonly estimateError?: boolean;
}

/** A stream of frames, computed as they are asked for. It can be iterated once. */
export interface PopulationRun extends AsyncIterable<PopulationFrame> {
  /** The providers by capability, the options given, and the settings that the method chose. */
  readonly plan: Readonly<Record<string, OptionValue | undefined>>;
  readonly chosen: readonly Reason[];
  readonly declined: readonly Reason[];
  readonly frameCount: number;
  /** These two grow as the run goes on. */
  readonly warnings: readonly string[];
  readonly statistics: {
    readonly steps: number;
    readonly seconds: { setup: number; solve: number };
  };
}

function observer(
  problem: Problem,
  members: Population,
  marginals: readonly number[][],
  { particles = 0, covariance: correlated = true }: PopulationOptions,
): (time: number, index: number) => PopulationFrame {
  const { names, statistics } = populationModel(problem);
  const byField = (values: ArrayLike<number>): ByName =>
    Object.fromEntries(names.map((name, field) => [name, values[field]]));

  return (time, index) => {
    const { mean, covariance, errors, statistics: values } = members.moments(correlated);
    const variance = names.map((_, field) => covariance[field * (names.length + 1)]);
    const broken = names.find((_, field) => !Number.isFinite(mean[field] + variance[field]));
    if (broken !== undefined) {
      throw new NagumoError('computation', `${broken} is no longer finite at t = ${time}.`, {
        remedy: 'If the equations themselves do not blow up, use a smaller dt.',
      });
    }
    return {
      index,
      time,
      mean: byField(mean),
      variance: byField(variance),
      covariance: correlated ? covariance : new Float64Array(0),
      ...(errors && { errors: { mean: byField(errors.mean), variance: byField(errors.variance) } }),
      statistics: Object.fromEntries(statistics.map(({ label }, i) => [label, values[i]])),
      figures: members.figures(),
      marginals: marginalsOf(members, marginals, names, mean, variance),
      ...(particles > 0 && members.particles && { particles: members.particles(particles) }),
    };
  };
}

/** The problem does not show how many members there are, so the backend is asked after set-up. */
function threadsOf(built: Built<Population>): number {
  if (!built.chosen.some(({ role }) => role === backend.name)) return 1;
  return Math.max(built.factsOf(backend).threads, built.get(backend).threadsInUse?.() ?? 1);
}

function planOf(built: Built<Population>): PopulationRun['plan'] {
  const { chosen, value, problem } = built;
  const providers = Object.fromEntries(chosen.map(({ role, name }) => [role, name]));
  return { ...providers, ...problem.solver, ...value.settings, threads: threadsOf(built) };
}

/** The integrator that a file names for one cell is the one for each path of a population. */
function forPaths(problem: Problem): Problem {
  const { integrator, ...solver } = problem.solver;
  if (integrator === undefined) return problem;
  const place = problem.places?.['solver.integrator'];
  const places = { ...(place && { 'solver.path-integrator': place }), ...problem.places };
  return { ...problem, places, solver: { 'path-integrator': integrator, ...solver } };
}

/** The method that `runPopulation` would use, and why each other one lost. */
export function explainPopulation(
  solver: Solver,
  problem: Problem,
  limits?: Pick<RunOptions, 'byteLimit'>,
): Pick<PopulationRun, 'plan' | 'chosen' | 'declined' | 'warnings'> {
  const built = solver.build(population, forPaths(problem), limits);
  const { chosen, declined, warnings } = built;
  const plan = planOf(built);
  built.close();
  return { plan, chosen, declined, warnings };
}

/** The same method with the options that it names for a finer run, if it does. */
function buildFiner(
  solver: Solver,
  built: Built<Population>,
  limits: Pick<RunOptions, 'byteLimit'>,
): Built<Population> | undefined {
  const { problem, value, chosen } = built;
  if (!value.finer) return undefined;
  const method = chosen.find(({ role }) => role === population.name)?.name;
  const options = { ...problem.solver, population: method, ...value.finer };
  try {
    return solver.build(population, { ...problem, solver: options }, limits);
  } catch (error) {
    built.close();
    throw error;
  }
}

/** Runs a problem without a domain as a population, by the cheapest method that the solver has. */
export function runPopulation(
  solver: Solver,
  problem: Problem,
  options: PopulationOptions = {},
): PopulationRun {
  const names = problem.fields.map(({ name }) => name);
  const marginals = (options.marginals ?? []).map((wanted) => indicesOf(names, wanted));
  const clock = performance.now();
  const built = solver.build(population, forPaths(problem), options);
  const finer = options.estimateError ? buildFiner(solver, built, options) : undefined;
  const members = finer ? checkedAgainst(built.value, finer.value, names.length) : built.value;
  const seconds = { setup: (performance.now() - clock) / 1000, solve: 0 };

  const warnings: string[] = [];
  function gatherWarnings(frame?: PopulationFrame): void {
    const ofFiner = (finer?.warnings ?? [])
      .filter((warning) => !built.warnings.includes(warning))
      .map((warning) => `In the finer run: ${warning}`);
    const lacks = options.estimateError && frame && !frame.errors;
    for (const warning of [...built.warnings, ...ofFiner, ...(lacks ? [NO_ESTIMATE] : [])]) {
      if (!warnings.includes(warning)) warnings.push(warning);
    }
  }
  gatherWarnings();

  async function* frames(): AsyncGenerator<PopulationFrame> {
    try {
      const observe = observer(problem, members, marginals, options);
      for await (const frame of stopsAtFrames(problem.time, members, observe, seconds, options)) {
        gatherWarnings(frame);
        yield frame;
      }
    } finally {
      gatherWarnings();
      built.close();
      finer?.close();
    }
  }
  const iterator = frames();
  return {
    plan: planOf(built),
    chosen: built.chosen,
    declined: built.declined,
    frameCount: frameCount(problem.time),
    warnings,
    statistics: {
      get steps() {
        return members.steps;
      },
      seconds,
    },
    [Symbol.asyncIterator]: () => iterator,
  };
}
