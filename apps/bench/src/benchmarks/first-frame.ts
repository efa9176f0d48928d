import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Measure } from '../harness/benchmark.js';
import { grayScott } from './gray-scott.js';

const NODES = 256;
/** The first frame after the start, and the last. */
const END = 1;

/** Variables such as NODE_EXTRA_CA_CERTS add the same time to both sides, and flatter the ratio. */
function plainEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')),
  );
}

/** Times a Node process from launch to exit. `inspect` throws if its output is wrong. */
function wholeProcess(args: readonly string[], inspect?: (output: string) => void): Measure {
  const env = plainEnvironment();
  return () => {
    const start = performance.now();
    const output = execFileSync(process.execPath, args, { env, encoding: 'utf8', stdio: 'pipe' });
    const seconds = (performance.now() - start) / 1000;
    inspect?.(output);
    return { seconds, answer: [] };
  };
}

function demandFrame(output: string): void {
  const { times } = JSON.parse(output) as { times: number[] };
  if (times.at(-1) !== END) throw new Error(`The command gave no frame at t = ${END}.`);
}

export const firstFrame: Benchmark = {
  number: 9,
  title: `The whole process, from problem text to the first computed frame on ${NODES}²`,
  comparisons(workshop) {
    const command = join(workshop.home, '..', 'cli', 'bin', 'nagumo.js');
    const problem = join(workshop.folder, 'first-frame.yaml');
    writeFileSync(problem, grayScott(NODES, END));
    return [
      {
        name: 'nagumo run, with the method left to the resolver',
        nagumo: wholeProcess([command, 'run', problem, '--no-output', '--json'], demandFrame),
        peers: [{ name: 'node -e 0', measure: wholeProcess(['-e', '0']), must: 8, goal: 3 }],
        tolerance: 'no answer',
      },
    ];
  },
};
