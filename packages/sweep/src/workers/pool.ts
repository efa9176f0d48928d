import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CaseRecord } from '../folder/record.js';
import type { SweepFolder } from '../folder/sweep-folder.js';
import { WorkerProcess, type WorkerScript } from './worker-process.js';

export interface PoolOptions {
  readonly script: WorkerScript;
  /** By default, one for each processor. */
  readonly workers?: number;
  /** Aborting ends all workers, and leaves the cases that they had begun missing. */
  readonly signal?: AbortSignal;
  /** Called once a case is on the disk. */
  readonly onRecord?: (record: CaseRecord) => void;
}

/**
 * Ctrl-C and a scheduler signal every process, and a worker's death may be seen here before the
 * signal is. That is no failure of its case, so a death is recorded only after this wait.
 */
const GRACE_MILLISECONDS = 300;

/** Runs the cases, each on the first worker that is free, and saves each as it ends. */
export async function runOnWorkers(
  folder: SweepFolder,
  cases: readonly number[],
  { script, workers = availableParallelism(), signal, onRecord }: PoolOptions,
): Promise<void> {
  if (!(Number.isInteger(workers) && workers >= 1)) {
    throw new RangeError(`There cannot be ${workers} workers.`);
  }
  signal?.throwIfAborted();
  const waiting = cases.toReversed();
  const running = new Set<WorkerProcess>();
  const reasonsToStop: unknown[] = [];

  function stopAll(reason: unknown): void {
    reasonsToStop.push(reason);
    waiting.length = 0;
    for (const worker of running) void worker.stop();
  }

  /** Until no case waits, or the worker dies. */
  async function feed(worker: WorkerProcess): Promise<void> {
    for (let number = waiting.pop(); number !== undefined; number = waiting.pop()) {
      const outcome = await worker.run(number);
      const hasDied = 'cause' in outcome;
      if (hasDied && reasonsToStop.length === 0) await sleep(GRACE_MILLISECONDS);
      if (hasDied && reasonsToStop.length > 0) return;
      const record: CaseRecord = hasDied
        ? { case: number, status: 'failed', failure: outcome.cause }
        : { case: number, ...outcome };
      folder.save(record);
      onRecord?.(record);
      if (hasDied) return;
    }
  }

  async function keepOneWorkerBusy(): Promise<void> {
    while (waiting.length > 0) {
      const worker = new WorkerProcess(script, folder.definition);
      running.add(worker);
      await feed(worker).catch(stopAll);
      await worker.stop();
      running.delete(worker);
    }
  }

  const onAbort = (): void => stopAll(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  const length = Math.min(workers, cases.length);
  await Promise.all(Array.from({ length }, () => keepOneWorkerBusy().catch(stopAll)));
  signal?.removeEventListener('abort', onAbort);
  if (reasonsToStop.length > 0) throw reasonsToStop[0];
}
