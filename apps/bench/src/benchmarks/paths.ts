import { wasm } from '@nagumo/backend-wasm';
import { createSolver } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { monteCarlo } from '@nagumo/monte-carlo';
import { runPopulation } from '@nagumo/numerics';
import type { Benchmark, Sample } from '../harness/benchmark.js';

const PATHS = 41_080;
const DT = 0.05;
const SUBSTEPS = 3;
/** One spike of every neuron, and the inhibition that follows it. */
const STEPS = 200;
const STEPS_PER_FRAME = 10;

async function meanVoltages(): Promise<Sample> {
  const [{ text }] = models.filter(({ name }) => name === 'hodgkin-huxley-population');
  const problem = parseProblem(text, {
    set: { 'time.end': STEPS * DT, 'time.every': STEPS_PER_FRAME * DT },
    solver: { dt: DT, paths: PATHS, substeps: SUBSTEPS, replicas: 0, threads: 1 },
  });
  const run = runPopulation(createSolver([monteCarlo, wasm]), problem, { covariance: false });
  const answer: number[] = [];
  for await (const { mean } of run) answer.push(mean.V);
  return { seconds: run.statistics.seconds.solve, answer };
}

export const paths: Benchmark = {
  number: 5,
  title: `Hodgkin-Huxley, ${PATHS} noisy coupled paths, one thread`,
  comparisons(workshop) {
    const peer = (...flags: string[]): ReturnType<typeof workshop.c> =>
      workshop.c({
        source: 'hodgkin-huxley-paths.c',
        args: [STEPS, SUBSTEPS, DT, STEPS_PER_FRAME],
        flags: [`-DPATHS=${PATHS}`, ...flags],
      });
    return [
      {
        name: `stochastic-heun, ${STEPS * SUBSTEPS} steps`,
        nagumo: meanVoltages,
        peers: [
          { name: 'C with libm', measure: peer('-fno-math-errno'), must: 1, goal: 0.5 },
          { name: 'C with -ffast-math and libmvec', measure: peer('-ffast-math') },
        ],
        // In mV. The sides draw different numbers; the standard error is 0.2 during the spike.
        tolerance: 1,
      },
    ];
  },
};
