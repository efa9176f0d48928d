// The life of workers, and the choice of their number.
import { once } from 'node:events';
import workerThreads from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { distance, nagumo, onGrid, problemOf, simulate } from '#test-support';
import { chooseThreads } from '../src/threads/choice.js';
import { Governor } from '../src/threads/governor.js';
import { nodePlatform } from '../src/threads/node.js';
import { firstDifference, giveWorkersAHeadStart, openThreads } from './eager-threads.js';

const wave = (end) => `
  equations: { u: laplacian(u) }
  domain: { x: [0, 256], y: [0, 256] }
  grid: 256
  boundary: periodic
  initial: { u: sin(pi*x/16 + pi*y/8) }
  time: { end: ${end}, every: 4 }
  solver: { space: fd, backend: wasm, integrator: euler, dt: 0.125 }`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** The workers that start from now on, each with a promise of its end. */
function watchWorkers() {
  const { Worker } = workerThreads;
  const started = [];
  vi.spyOn(workerThreads, 'Worker').mockImplementation(function (...args) {
    const worker = new Worker(...args);
    started.push({ worker, ended: once(worker, 'exit') });
    return worker;
  });
  return started;
}

async function drain(run, onFrame = () => {}) {
  for await (const frame of run) await onFrame(frame);
}

describe('a run on several threads', () => {
  it('damps a wave as theory says, with the bits of one thread, and ends its workers', async () => {
    const workers = watchWorkers();
    giveWorkersAHeadStart();
    const alone = await simulate(wave(4), { threads: 1 });
    expect(workers).toHaveLength(0);
    const { plan, last, fields, figures } = await simulate(wave(4), { threads: 3 });
    expect(plan.threads).toBe(3);
    expect(figures['worker share']).toBeGreaterThan(0);
    expect(firstDifference(fields.u, alone.fields.u)).toBe(-1);

    const [kx, ky] = [Math.PI / 16, Math.PI / 8];
    const amplitude = (1 + (2 * Math.cos(kx) + 2 * Math.cos(ky) - 4) / 8) ** 32;
    const u = onGrid(last, (x, y) => amplitude * Math.sin(kx * x + ky * y));
    expect(distance(fields, { u })).toBeLessThan(1e-13);
    expect(await Promise.all(workers.map(({ ended }) => ended))).toHaveLength(2);
  });

  it('starts no worker for brief work, unless threads were asked for', async () => {
    const workers = watchWorkers();
    await simulate(wave(4));
    expect(workers).toHaveLength(0);
  });

  it('ends its workers when the receiver leaves early', async () => {
    const workers = watchWorkers();
    for await (const frame of nagumo.run(problemOf(wave(1e6), { threads: 2 }))) {
      if (frame.index === 1) break;
    }
    expect(await Promise.all(workers.map(({ ended }) => ended))).toHaveLength(1);
  });

  it('fails when a worker is killed, and ends the others', async () => {
    const workers = watchWorkers();
    giveWorkersAHeadStart();
    const run = nagumo.run(problemOf(wave(1e6), { threads: 3 }));
    const kill = ({ index }) => (index === 1 ? workers[0].worker.terminate() : undefined);
    await expect(drain(run, kill)).rejects.toMatchObject({
      kind: 'computation',
      message: expect.stringMatching(/^A worker thread (died|could not start): it was stopped/),
    });
    expect(await Promise.all(workers.map(({ ended }) => ended))).toHaveLength(2);
  });

  it('fails if the threads that were asked for cannot start', async () => {
    vi.spyOn(workerThreads, 'Worker').mockImplementation(function () {
      throw new Error('Not allowed.');
    });
    await expect(simulate(wave(8), { threads: 2 })).rejects.toThrow(
      'could not start: Not allowed.',
    );
  });

  it('falls back to one thread where there are no workers, and says so', () => {
    vi.stubGlobal('process', { ...process, getBuiltinModule: undefined });
    const [asked, unasked] = [2, undefined].map((threads) =>
      nagumo.explain(problemOf(wave(4), { threads })),
    );
    expect(asked).toMatchObject({
      plan: { threads: 1 },
      warnings: [expect.stringContaining('not 2')],
    });
    expect(unasked).toMatchObject({ plan: { threads: 1 }, warnings: [] });
  });
});

describe('a worker that holds a task', () => {
  /** A pool whose worker runs this statement in place of its first call. */
  function sabotaged(statement, patienceMilliseconds) {
    const platform = nodePlatform();
    const instance = `WebAssembly.Instance = class { exports = { sweep() { ${statement} } } }`;
    const start = (handler, onLoss) => platform.start(`(${instance}, ${handler})`, onLoss);
    giveWorkersAHeadStart();
    const backend = openThreads(2, { platform: { ...platform, start }, patienceMilliseconds });
    const outputs = [{ array: 0, formula: { kind: 'constant', value: 1 } }];
    const kernel = backend.kernel({ shape: [64], reads: new Map(), scalars: [], outputs });
    return { pool: backend.pool, run: () => kernel.run([backend.allocate(64)], []) };
  }

  it('fails the job at once if it throws', () => {
    const { run } = sabotaged('throw new Error()', Infinity);
    expect(run).toThrow('A worker thread died: it met an error.');
    expect(run).toThrow('A worker thread died');
  });

  it('fails the job in time if it vanishes, and its memory is not used again', () => {
    const { run, pool } = sabotaged('process.exit()', 200);
    expect(run).toThrow('A worker thread died: it has not answered for 0.2 s.');
    expect(pool.isUnsettled).toBe(true);
  });
});

describe('the default number of threads', () => {
  it.each([
    [[128, 128], 16, 1],
    [[256, 256], 16, 4],
    [[256, 256], 1, 1],
    [[128, 128, 128], 2, 2],
    [[128, 128, 128], 64, 8],
    [[], 16, 1],
  ])('for two fields on %j and %d processors is %d', (sizes, processors, threads) => {
    const problem = { axes: sizes.map((size) => ({ size })), fields: [{}, {}], solver: {} };
    const { facts } = chooseThreads(problem, { processors: () => processors });
    expect(facts.threads).toBe(threads);
  });
});

describe('the governor', () => {
  /** Of so many jobs, the part that is shared. Workers do half, and make the caller wait this long. */
  function sharedPart(governor, jobs, waiting) {
    let shared = 0;
    for (let job = 0; job < jobs; job++) {
      if (!governor.admits(1)) continue;
      governor.record(1, 4, 4, 0.5, waiting);
      shared++;
    }
    return shared / jobs;
  }

  it('shares while that pays, seldom while it does not, and again once it does', () => {
    const governor = new Governor(0, 10);
    expect(sharedPart(governor, 1000, 0.4)).toBe(1);
    expect(sharedPart(governor, 10_000, 0.6)).toBeLessThan(0.04);
    expect(sharedPart(governor, 10_000, 0.4)).toBeGreaterThan(0.96);
  });
});
