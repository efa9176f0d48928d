import os from 'node:os';
import { expect, it, onTestFinished, vi } from 'vitest';
import { modelOf, populate } from '#test-support';
import { giveWorkersAHeadStart } from './eager-threads.js';

function neurons(end, solver) {
  const set = { 'time.end': String(end), 'time.every': String(end) };
  return populate(modelOf('hodgkin-huxley-population', set, solver), { particles: 100 });
}

it.each([
  { population: 'monte-carlo', paths: 4001, replicas: 0 },
  { population: 'appd', 'split-tolerance': 2e-4 },
])('threads share the work of %j, and change no bit', async (solver) => {
  const jobs = giveWorkersAHeadStart();
  const alone = await neurons(3, { ...solver, threads: 1 });
  expect(jobs).not.toHaveBeenCalled();
  const together = await neurons(3, { ...solver, threads: 3 });
  expect(jobs).toHaveBeenCalled();
  expect([alone.plan.threads, together.plan.threads]).toEqual([1, 3]);
  expect(together.last).toEqual(alone.last);
});

it.each([
  [100, 1],
  [20_000, 4],
])('by default, %d paths get %d of four processors', async (paths, threads) => {
  const processors = vi.spyOn(os, 'availableParallelism').mockReturnValue(4);
  onTestFinished(() => processors.mockRestore());
  const { plan } = await neurons(0.05, { population: 'monte-carlo', paths, replicas: 0 });
  expect(plan.threads).toBe(threads);
});
