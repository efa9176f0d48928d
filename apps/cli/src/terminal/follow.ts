import { Interruption } from './failure.js';
import type { ProgressDisplay } from './progress.js';
import { warn } from './text.js';

const MILLISECONDS_BETWEEN_LOOKS = 500;

/** Ctrl-C, or a scheduler's SIGTERM, ends the run in good order. */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => controller.abort(new Interruption(signal)));
  }
  return controller.signal;
}

/** Hands on the frames, with warnings as they arise. Returns what stopped the run early, if anything. */
export async function follow<Frame>(
  frames: AsyncIterable<Frame>,
  warnings: readonly string[],
  progress: ProgressDisplay,
  onFrame: (frame: Frame) => void,
): Promise<unknown> {
  let warned = 0;
  function showWarnings(): void {
    if (warned === warnings.length) return;
    progress.clear();
    warnings.slice(warned).forEach(warn);
    warned = warnings.length;
  }
  // A frame may be long in coming.
  const timer = setInterval(showWarnings, MILLISECONDS_BETWEEN_LOOKS).unref();
  try {
    showWarnings();
    for await (const frame of frames) {
      showWarnings();
      onFrame(frame);
    }
    return undefined;
  } catch (error) {
    return error ?? new Error('The run ended without a reason.');
  } finally {
    clearInterval(timer);
    showWarnings();
    progress.clear();
  }
}
