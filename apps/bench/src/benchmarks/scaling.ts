import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Comparison, Measure } from '../harness/benchmark.js';
import type { Workshop } from '../harness/workshop.js';
import { grayScott } from './gray-scott.js';

const SOLVER = '{ space: fd, integrator: rk4, dt: 0.05, threads: 1 }';
const ROUNDS = 3;
/** Memory counts as flat within this factor, which leaves room for the garbage collector. */
const FLAT = 1.25;
/** Loaded before a process's own code. */
const REPORT_PEAK =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

interface Usage {
  readonly seconds: number;
  readonly megabytes: number;
}

function usageOf(args: readonly string[]): Usage {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const kilobytes = Number(stderr.trim().split('\n').at(-1));
  return { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024 };
}

/** The whole command, with its pictures and its store. */
function command(
  { home, folder }: Workshop,
  nodes: number,
  end: number,
  every: number,
): () => Usage {
  const problem = join(folder, `scaling-${nodes}-${end}.yaml`);
  writeFileSync(problem, grayScott(nodes, end, SOLVER));
  const flags = [`--set=time.every=${every}`, `--out=${join(folder, 'scaling')}`, '--overwrite'];
  return () => usageOf([join(home, '..', 'cli', 'bin', 'nagumo.js'), 'run', problem, ...flags]);
}

/** Two comparisons on the same runs: the second reads the memory that the first has noted. */
function tenTimes(
  name: string,
  large: () => Usage,
  small: () => Usage,
  mostMemory: number,
): Comparison[] {
  function sides(run: () => Usage): [Measure, Measure] {
    const usages: Usage[] = [];
    let [timed, weighed] = [0, 0];
    const at = (round: number): Usage => (usages[round % ROUNDS] ??= run());
    return [
      () => ({ seconds: at(timed++).seconds, answer: [] }),
      () => ({ seconds: at(weighed++).megabytes, answer: [] }),
    ];
  }
  const [[largeTime, largeMemory], [smallTime, smallMemory]] = [large, small].map(sides);
  const peer = { name: 'a tenth of them', rounds: ROUNDS };
  const tolerance = 'no answer';
  return [
    {
      name: `${name}: time`,
      nagumo: largeTime,
      peers: [{ ...peer, measure: smallTime, must: 15 }],
      tolerance,
    },
    {
      name: `${name}: peak memory`,
      nagumo: largeMemory,
      peers: [{ ...peer, measure: smallMemory, must: mostMemory, unit: 'MB' }],
      tolerance,
    },
  ];
}

export const scaling: Benchmark = {
  number: 10,
  title: 'Ten times the work, as whole processes',
  comparisons(workshop) {
    const repeats = (count: number) => (): Usage =>
      usageOf([join(workshop.home, 'dist', 'main.js'), 'repeat', String(count)]);
    return [
      ...tenTimes('1012² cells', command(workshop, 1012, 10, 5), command(workshop, 320, 10, 5), 12),
      ...tenTimes(
        '100,000 steps and 10,000 frames',
        command(workshop, 64, 5000, 0.5),
        command(workshop, 64, 500, 0.5),
        FLAT,
      ),
      ...tenTimes('1,000 runs in one process', repeats(1000), repeats(100), FLAT),
    ];
  },
};
