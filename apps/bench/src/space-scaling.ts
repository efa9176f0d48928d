// How the cost of one right-hand side grows with the grid, for each space. It counts the process's
// CPU time, which other work on the machine disturbs less than it does the clock.
import { setTimeout } from 'node:timers/promises';
import { wasm } from '@nagumo/backend-wasm';
import { createSolver, rightHandSide, space } from '@nagumo/core';
import { defineProblem } from '@nagumo/equations';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { spectral } from '@nagumo/spatial-spectral';
import { spline } from '@nagumo/spatial-spline';

const SPACES = ['fd', 'spectral', 'compact', 'spline', 'chebyshev'];
/** Nodes along each axis, in one, two and three dimensions. */
const SIZES = [
  [128, 256, 512, 1024],
  [64, 128, 256, 512],
  [16, 32, 64, 128],
];
const ROUNDS = 5;
const SECONDS_PER_ROUND = 0.015;
const MILLISECONDS_OF_PAUSE = 150;

const solver = createSolver([wasm, finiteDifferences, spectral, spline]);

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The least mean over some rounds. The pauses let the engine finish optimising the code. */
async function secondsPerCall(call: () => void): Promise<number> {
  const timeOf = (calls: number): number => {
    const start = cpuSeconds();
    for (let i = 0; i < calls; i++) call();
    return cpuSeconds() - start;
  };
  let calls = 1;
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    await setTimeout(MILLISECONDS_OF_PAUSE);
    let seconds = timeOf(calls);
    while (seconds < SECONDS_PER_ROUND) seconds = timeOf((calls *= 2));
    least = Math.min(least, seconds / calls);
  }
  return least;
}

/** For Allen-Cahn in a box without flux. */
async function secondsPerRate(name: string, dimension: number, grid: number): Promise<number> {
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  const problem = defineProblem({
    equations: { u: '0.01*laplacian(u) + u - u^3' },
    domain: { x: [0, 1], ...Object.fromEntries(axes.map((axis) => [axis, [0, 1]])) },
    grid,
    boundary: 'no-flux',
    initial: { u: `cos(3*(${axes.join(' + ')}))` },
    time: { end: 1, every: 1 },
    solver: { space: name, threads: 1 },
  });
  const built = solver.build(rightHandSide, problem);
  try {
    const system = built.get(space);
    const [state, rate] = [system.createState(), system.createState()];
    system.initialise(state);
    return await secondsPerCall(() => built.value.evaluate(0, state, rate));
  } finally {
    built.close();
  }
}

export async function spaceScaling(): Promise<void> {
  console.log("Nanoseconds of CPU for each node in one right-hand side (and the ratio to fd's),");
  console.log('and the power of n that the whole cost follows between the last two grids');
  for (const [index, sizes] of SIZES.entries()) {
    const dimension = index + 1;
    const times = SPACES.map((): number[] => []);
    for (const [row, name] of SPACES.entries()) {
      for (const n of sizes) times[row].push(await secondsPerRate(name, dimension, n));
    }
    console.log(`\n| ${dimension}-D, n = | ${sizes.join(' | ')} | Power |`);
    SPACES.forEach((name, row) => {
      const cells = times[row].map((seconds, i) => {
        const perNode = (1e9 * seconds) / sizes[i] ** dimension;
        return `${perNode.toFixed(1)} (${(seconds / times[0][i]).toFixed(1)})`;
      });
      const [before, last] = times[row].slice(-2);
      console.log(`| ${name} | ${cells.join(' | ')} | ${Math.log2(last / before).toFixed(1)} |`);
    });
  }
}
