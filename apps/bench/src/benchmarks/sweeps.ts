import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Measure } from '../harness/benchmark.js';
import type { Workshop } from '../harness/workshop.js';
import { grayScott } from './gray-scott.js';

const NODES = 128;
const END = 8000;
const VALUES = ['--vary', 'k=0.055..0.064:4', '--vary', 'F=0.03..0.06:4'];
/** Of the time on one worker: a gain of 1.7. */
const MOST_TIME = 0.588;

interface Report {
  readonly cases: readonly { readonly measures: Readonly<Record<string, number>> }[];
}

/** The whole command, with its table and sheets. The answer is every summary of every case. */
function sweepOn(workers: number, { home, folder }: Workshop): Measure {
  const problem = join(folder, 'sweep.yaml');
  writeFileSync(problem, grayScott(NODES, END, '{ space: fd, integrator: rk4, dt: 1 }'));
  const command = [join(home, '..', 'cli', 'bin', 'nagumo.js'), 'sweep', problem, ...VALUES];
  const flags = [`--workers=${workers}`, `--out=${join(folder, 'sweep')}`, '--overwrite', '--json'];
  return () => {
    const start = performance.now();
    const output = execFileSync(process.execPath, [...command, ...flags], { stdio: 'pipe' });
    const seconds = (performance.now() - start) / 1000;
    const { cases } = JSON.parse(output.toString()) as Report;
    return { seconds, answer: cases.flatMap(({ measures }) => Object.values(measures)) };
  };
}

const twoWorkers: Benchmark = {
  number: 11,
  title: `A sweep of 16 Gray-Scott cases on ${NODES}², as a whole process`,
  comparisons: (workshop) => [
    {
      name: 'nagumo sweep on two workers',
      nagumo: sweepOn(2, workshop),
      peers: [{ name: 'the same on one', measure: sweepOn(1, workshop), must: MOST_TIME }],
      tolerance: 0,
    },
  ],
};

export const sweepBenchmarks: readonly Benchmark[] = [twoWorkers];
