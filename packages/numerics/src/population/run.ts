import { frameCount, NagumoError, stopsAtFrames } from '@nagumo/core';
import type { Built, OptionValue, Problem, Reason, RunOptions, Solver } from '@nagumo/core';
import { suggestName } from '@nagumo/core';
import { population, type Bins, type Particles, type Population } from './contract.js';
import { populationModel } from './model.js';

type ByName = Readonly<Record<string, number>>;

/** The density of one or two fields, at the centres of equal bins, the first field fastest. */
export interface Marginal {
  readonly fields: readonly string[];
  readonly ranges: readonly (readonly [number, number])[];
  readonly shape: readonly number[];
  readonly density: Float64Array;
}

export interface PopulationFrame {
  readonly index: number;
  readonly time: number;
  readonly mean: ByName;
  readonly variance: ByName;
  /** d × d, in the order of the fields. */
  readonly covariance: Float64Array;
  /** Standard errors, from a method that samples. */
  readonly errors?: { readonly mean: ByName; readonly variance: ByName };
  /** Each coupling as it was written, and the mean of each output. */
  readonly statistics: ByName;
  readonly figures: ByName;
  readonly marginals: readonly Marginal[];
  readonly particles?: Particles;
}

export interface PopulationOptions extends RunOptions {
  /** Each entry names one or two fields, whose density every frame is to hold. */
  readonly marginals?: readonly (readonly string[])[];
  /** The most particles that a frame is to hold; none by default. */
  readonly particles?: number;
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

/** By the number of fields in a marginal. */
const BIN_COUNTS = [0, 128, 64];
/** A marginal reaches this many standard deviations from the mean. */
const REACH = 5;

function indicesOf(names: readonly string[], wanted: readonly string[]): number[] {
  if (wanted.length < 1 || wanted.length > 2 || wanted[0] === wanted[1]) {
    throw new NagumoError('input', 'A marginal is of one field, or of two different ones.');
  }
  return wanted.map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new NagumoError('input', `There is no field "${name}".`, {
      remedy: suggestName(name, names),
    });
  });
}

function marginalOf(
  members: Population,
  bins: readonly Bins[],
  names: readonly string[],
): Marginal {
  const volume = bins.reduce((v, { range, count }) => (v * (range[1] - range[0])) / count, 1);
  return {
    fields: bins.map(({ field }) => names[field]),
    ranges: bins.map(({ range }) => range),
    shape: bins.map(({ count }) => count),
    density: members.shares(bins).map((share) => share / volume),
  };
}

function observer(
  problem: Problem,
  members: Population,
  marginals: readonly number[][],
  particles = 0,
): (time: number, index: number) => PopulationFrame {
  const { names, statistics } = populationModel(problem);
  const byField = (values: ArrayLike<number>): ByName =>
    Object.fromEntries(names.map((name, field) => [name, values[field]]));

  return (time, index) => {
    const { mean, covariance, errors, statistics: values } = members.moments();
    const variance = names.map((_, field) => covariance[field * (names.length + 1)]);
    const broken = names.find((_, field) => !Number.isFinite(mean[field] + variance[field]));
    if (broken !== undefined) {
      throw new NagumoError('computation', `${broken} is no longer finite at t = ${time}.`, {
        remedy: 'If the equations themselves do not blow up, use a smaller dt.',
      });
    }
    const binsOf = (field: number, count: number): Bins => {
      const reach = Math.max(
        REACH * Math.sqrt(Math.max(0, variance[field])),
        1e-9 * (1 + Math.abs(mean[field])),
      );
      return { field, count, range: [mean[field] - reach, mean[field] + reach] };
    };
    return {
      index,
      time,
      mean: byField(mean),
      variance: byField(variance),
      covariance,
      ...(errors && { errors: { mean: byField(errors.mean), variance: byField(errors.variance) } }),
      statistics: Object.fromEntries(statistics.map(({ label }, i) => [label, values[i]])),
      figures: members.figures(),
      marginals: marginals.map((fields) =>
        marginalOf(
          members,
          fields.map((field) => binsOf(field, BIN_COUNTS[fields.length])),
          names,
        ),
      ),
      ...(particles > 0 && members.particles && { particles: members.particles(particles) }),
    };
  };
}

function planOf({ chosen, value, problem }: Built<Population>): PopulationRun['plan'] {
  const providers = Object.fromEntries(chosen.map(({ role, name }) => [role, name]));
  return { ...providers, ...problem.solver, ...value.settings };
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
  const built = solver.build(population, problem, options);
  const members = built.value;
  const seconds = { setup: (performance.now() - clock) / 1000, solve: 0 };

  async function* frames(): AsyncGenerator<PopulationFrame> {
    try {
      const observe = observer(problem, members, marginals, options.particles);
      yield* stopsAtFrames(problem.time, members, observe, seconds, options);
    } finally {
      built.close();
    }
  }
  const iterator = frames();
  return {
    plan: planOf(built),
    chosen: built.chosen,
    declined: built.declined,
    frameCount: frameCount(problem.time),
    warnings: built.warnings,
    statistics: {
      get steps() {
        return members.steps;
      },
      seconds,
    },
    [Symbol.asyncIterator]: () => iterator,
  };
}
