import { sharedWords } from './board.js';
import type { Platform } from './platform.js';

function maySleep(): boolean {
  try {
    Atomics.wait(sharedWords(1), 0, 1, 0);
    return true;
  } catch {
    return false;
  }
}

/** Undefined unless this is a cross-origin-isolated page, or a worker of one. */
export function browserPlatform(): Platform | undefined {
  if (!globalThis.crossOriginIsolated || typeof Worker === 'undefined') return undefined;
  return {
    processors: () => navigator.hardwareConcurrency,
    maySleep: maySleep(),
    start(handler, onLoss) {
      const source = `const handle = ${handler}; onmessage = ({ data }) => handle(data);`;
      const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      const worker = new Worker(url);
      worker.onerror = (event) => {
        event.preventDefault();
        onLoss(event.message || 'the page may not start workers from blob: addresses');
      };
      return {
        send: (letter) => worker.postMessage(letter),
        stop() {
          worker.terminate();
          URL.revokeObjectURL(url);
        },
      };
    },
  };
}
