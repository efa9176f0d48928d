import { wasm } from '@nagumo/backend-wasm';
import { createSolver, type SolverOptions } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { monteCarlo } from '@nagumo/monte-carlo';
import { runPopulation } from '@nagumo/numerics';
import { appd } from '@nagumo/particle-appd';
import type { Benchmark, Comparison, Peer, Sample } from '../harness/benchmark.js';
import { EXCITED, INHIBITED, STRONGLY_INHIBITED, VAN_DER_POL } from './mixture-references.js';

interface Case {
  readonly name: string;
  readonly model: string;
  readonly set: Readonly<Record<string, number>>;
  readonly reference: readonly number[];
  /** Far beyond the largest error of either side, and far below the mean's range. */
  readonly tolerance: number;
  /** Where the search for equal error gives up, which understates APPD's lead. */
  readonly mostPaths: number;
  readonly must?: number;
}

const NEURONS = { model: 'hodgkin-huxley-population', tolerance: 10, mostPaths: 80_000 };
const CASES: readonly Case[] = [
  {
    name: 'Van der Pol',
    model: 'van-der-pol-population',
    set: {},
    reference: VAN_DER_POL,
    tolerance: 0.05,
    mostPaths: 320_000,
    must: 1,
  },
  { ...NEURONS, name: 'Hodgkin-Huxley, inhibition', set: {}, reference: INHIBITED },
  { ...NEURONS, name: 'Hodgkin-Huxley, excitation', set: { Vc: 50, k: 4e-5 }, reference: EXCITED },
  {
    ...NEURONS,
    name: 'Hodgkin-Huxley, strong inhibition',
    set: { c: 0.3 },
    reference: STRONGLY_INHIBITED,
  },
];

const FEWEST_PATHS = 1250;
const MOST_PATHS_TRIED = 10_000;
const SEEDS = [1, 2, 3];

/** The time includes the set-up, since APPD's kernels are the larger. */
async function follow(
  { model, set, reference }: Case,
  solver: SolverOptions,
  seed = 1,
): Promise<Sample & { particleSteps: number }> {
  const [{ text }] = models.filter(({ name }) => name === model);
  const problem = parseProblem(text, {
    set: { ...set, seed, 'time.end': reference.length, 'time.every': 1 },
    solver: { dt: 0.05, threads: 1, ...solver },
  });
  const run = runPopulation(createSolver([appd, monteCarlo, wasm]), problem, { covariance: false });
  const answer: number[] = [];
  let particleSteps = 0;
  for await (const { mean, figures, index } of run) {
    if (index > 0) answer.push(Object.values(mean)[0]);
    particleSteps = figures['particle steps'];
  }
  const { setup, solve } = run.statistics.seconds;
  return { seconds: setup + solve, answer, particleSteps };
}

const byPaths = (paths: number): SolverOptions => ({
  population: 'monte-carlo',
  paths,
  replicas: 0,
});

/** The root mean square over frames and runs. */
function errorOf(samples: readonly Sample[], { reference }: Case): number {
  const squares = samples.flatMap(({ answer }) =>
    reference.map((value, k) => (answer[k] - value) ** 2),
  );
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
}

/**
 * Doubles the paths for as long as they stay less accurate, so the match favours Monte Carlo. Beyond
 * the cheap sizes, their error is taken to fall as 1/√paths.
 */
async function pathsFor(target: number, problem: Case): Promise<number> {
  let error = Infinity;
  for (let paths = FEWEST_PATHS; paths <= problem.mostPaths; paths *= 2) {
    if (paths <= MOST_PATHS_TRIED) {
      const samples: Sample[] = [];
      for (const seed of SEEDS) samples.push(await follow(problem, byPaths(paths), seed));
      error = errorOf(samples, problem);
    } else {
      error *= Math.SQRT1_2;
    }
    if (error < target) return Math.max(FEWEST_PATHS, paths / 2);
  }
  return problem.mostPaths;
}

function atEqualError(problem: Case): Comparison {
  let ours: Sample;
  let paths: number | undefined;
  /** Each round has a seed of its own, so the timed runs also measure the error. */
  const theirs: Sample[] = [];
  function remark(ratio: number): string {
    const [ourError, theirError] = [errorOf([ours], problem), errorOf(theirs, problem)];
    const errors = `error ${ourError.toPrecision(2)} against ${theirError.toPrecision(2)} with ${paths} paths`;
    return `${errors}, so ${(ratio * (ourError / theirError) ** 2).toPrecision(2)} at equal error by 1/√paths`;
  }
  const peer: Peer = {
    name: 'Monte Carlo',
    must: problem.must,
    goal: 0.1,
    rounds: SEEDS.length,
    async measure() {
      paths ??= await pathsFor(errorOf([ours], problem), problem);
      const sample = await follow(problem, byPaths(paths), SEEDS[theirs.length]);
      theirs.push(sample);
      return sample;
    },
    remark,
  };
  return {
    name: problem.name,
    nagumo: async () => (ours = await follow(problem, { population: 'appd' })),
    peers: [peer],
    reference: () => ({ seconds: 0, answer: problem.reference }),
    tolerance: problem.tolerance,
  };
}

/** The time for each particle and step, which is constant if the cost is linear in the particles. */
function linearity(problem: Case): Comparison {
  const counts = { fine: 0, coarse: 0 };
  const perParticle =
    (side: keyof typeof counts, tolerance: number) => async (): Promise<Sample> => {
      const { seconds, answer, particleSteps } = await follow(problem, {
        population: 'appd',
        'split-tolerance': tolerance,
        'merge-tolerance': tolerance / 20,
      });
      counts[side] = particleSteps;
      return { seconds: (1e5 * seconds) / particleSteps, answer };
    };
  const remark = (): string => `${(counts.fine / counts.coarse).toFixed(1)} times the particles`;
  return {
    name: `${problem.name}: 100,000 steps of a particle in a fine mixture`,
    nagumo: perParticle('fine', 2e-4),
    peers: [
      {
        name: 'in a coarse one',
        measure: perParticle('coarse', 4e-3),
        must: 1.5,
        rounds: 3,
        remark,
      },
    ],
    tolerance: problem.tolerance,
  };
}

export const mixtureBenchmarks: readonly Benchmark[] = [
  {
    number: 6,
    title: 'APPD against Monte Carlo at equal error in the mean, one thread',
    comparisons: () => [...CASES.map(atEqualError), linearity(CASES[1])],
  },
];
