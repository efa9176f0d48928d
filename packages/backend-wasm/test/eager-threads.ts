import { wasm } from '@nagumo/backend-wasm';
import { onTestFinished, vi } from 'vitest';
import { createBackend } from '../src/backend.js';
import { Crew } from '../src/threads/crew.js';
import { nodePlatform } from '../src/threads/node.js';

/** Settings under which all work is shared, however small, and whether it pays or not. */
export const eager = (threads) => ({
  threads,
  platform: nodePlatform(),
  grain: 1e-3,
  prelude: 0,
  trial: Infinity,
  patienceMilliseconds: 60_000,
  onAbsence(cause) {
    throw new Error(cause);
  },
});

export function openThreads(threads, settings = {}) {
  const { backend, pool, close } = createBackend({ ...eager(threads), ...settings });
  onTestFinished(close);
  return { ...backend, pool, close };
}

/** The plug-in, with such settings. */
export function eagerPlugin(threads) {
  const create = (context) => {
    const { backend, close } = createBackend(eager(threads));
    context.onClose(close);
    return backend;
  };
  return { name: 'eager', providers: [{ ...wasm.providers[0], create }] };
}

/**
 * Until the test ends, the calling thread joins a job only once a worker has taken a task of it.
 * Otherwise it would finish a small job before any worker woke. Gives a spy that counts jobs.
 */
export function giveWorkersAHeadStart() {
  const ring = Crew.prototype.ring;
  const jobs = vi.fn();
  const spy = vi.spyOn(Crew.prototype, 'ring').mockImplementation(function () {
    const { tasks, claims, unfinished } = this.board;
    // The bell also rings to dismiss a crew, which an earlier test may have left idle.
    if (Atomics.load(unfinished, 0) > 0) jobs();
    ring.call(this);
    const isUntouched = () => claims.subarray(0, tasks[0]).every((claim) => claim !== 0);
    const deadline = Date.now() + 60_000;
    while (Atomics.load(unfinished, 0) > 0 && isUntouched()) {
      if (Date.now() > deadline) throw new Error('No worker took a task.');
      Atomics.wait(unfinished, 0, tasks[0], 0.05);
    }
  });
  onTestFinished(() => spy.mockRestore());
  return jobs;
}

/** Where two arrays first differ in a bit, or −1. */
export function firstDifference(a, b) {
  return a.length === b.length ? a.findIndex((value, i) => !Object.is(value, b[i])) : 0;
}
