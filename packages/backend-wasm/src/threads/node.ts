import type { Platform } from './platform.js';

/** Undefined outside Node. Modules are fetched at run time, so that no browser bundle meets them. */
export function nodePlatform(): Platform | undefined {
  const node = globalThis.process as NodeJS.Process | undefined;
  if (!node?.getBuiltinModule) return undefined;
  return {
    processors: () => node.getBuiltinModule('node:os').availableParallelism(),
    maySleep: true,
    start(handler, onLoss) {
      const { Worker } = node.getBuiltinModule('node:worker_threads');
      const port = "process.getBuiltinModule('node:worker_threads').parentPort";
      // It needs none of the program's loaders, which come through its flags and NODE_OPTIONS.
      const options = { eval: true, execArgv: [], env: {} };
      const worker = new Worker(`${port}.on('message', ${handler})`, options);
      worker.on('error', (error) => onLoss(error.message));
      worker.on('exit', () => onLoss('it was stopped'));
      // A run that is dropped half way must not keep the process alive.
      worker.unref();
      return { send: (letter) => worker.postMessage(letter), stop: () => void worker.terminate() };
    },
  };
}
