import { NagumoError } from '@nagumo/core';
import type { InputOf, ResultOf, TaskName, TaskOptions, UpdateOf } from '../views/view.js';
import type { Reply, Request } from './messages.js';

export function startWorker(): Worker {
  return new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
}

/** A worker takes one request at a time. */
export function ask<Result, Update = never>(
  worker: Worker,
  request: Request,
  onUpdate?: (update: Update) => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('update' in data) onUpdate?.(data.update as Update);
      else if ('result' in data) resolve(data.result as Result);
      else reject(new NagumoError(data.failure.kind, data.failure.reason, data.failure));
    };
    worker.onerror = ({ message }) => {
      const reason = `The worker stopped: ${message ?? 'its script could not be loaded'}.`;
      reject(new NagumoError('computation', reason, { remedy: 'Reload the page.' }));
    };
    worker.postMessage(request);
  });
}

/** The worker that last finished a task. Its code is loaded and warm, so the next task starts at once. */
let spare: Worker | undefined;

function keepAsSpare(worker: Worker): void {
  spare?.terminate();
  spare = worker;
}

/** A dragged slider aborts task after task, and each would start a worker only to end it. */
const MILLISECONDS_BEFORE_A_NEW_WORKER = 120;

export async function compute<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  { signal, onUpdate }: TaskOptions<UpdateOf<Name>> = {},
): Promise<ResultOf<Name>> {
  if (!spare) await new Promise((go) => setTimeout(go, MILLISECONDS_BEFORE_A_NEW_WORKER));
  signal?.throwIfAborted();
  const worker = spare ?? startWorker();
  spare = undefined;
  const listening = new AbortController();
  const aborted = new Promise<never>((_, reject) =>
    signal?.addEventListener('abort', () => reject(signal.reason as Error), {
      signal: listening.signal,
    }),
  );
  try {
    const answer = ask<ResultOf<Name>, UpdateOf<Name>>(worker, { name, input }, onUpdate);
    const result = await Promise.race([answer, aborted]);
    keepAsSpare(worker);
    return result;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    listening.abort();
  }
}
