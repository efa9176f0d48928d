import { NagumoError } from '@nagumo/core';
import type { ViewHost } from '../views/view.js';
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

export const compute: ViewHost['compute'] = (name, input, { signal, onUpdate } = {}) =>
  new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = spare ?? startWorker();
    spare = undefined;
    const abort = (): void => {
      worker.terminate();
      reject(signal?.reason as Error);
    };
    signal?.addEventListener('abort', abort);
    void ask<Parameters<typeof resolve>[0], never>(worker, { name, input }, onUpdate)
      .finally(() => signal?.removeEventListener('abort', abort))
      .then(
        (result) => {
          if (!signal?.aborted) {
            spare?.terminate();
            spare = worker;
          }
          resolve(result);
        },
        (error: Error) => {
          worker.terminate();
          reject(error);
        },
      );
  });
