import type { TimeSpan } from '../contracts/problem.js';
import type { RunOptions } from '../contracts/run.js';
import { frameCount, frameTime } from './frame-times.js';

const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Whatever moves through time in brief pieces of work. */
export interface Traveller {
  readonly time: number;
  readonly steps: number;
  /** One piece of work towards the time of the next frame. A promise is awaited before all else. */
  step(stop: number): Promise<void> | void;
}

/** Lets timers, signals and messages in, so that a run can be cancelled. */
function pause(): Promise<void> {
  return new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
}

/**
 * Leads a traveller to each frame's time, and yields what `observe` makes of it there. The time
 * taken, without the receiver's, is added to `seconds.solve`.
 */
export async function* stopsAtFrames<Observed>(
  span: TimeSpan,
  traveller: Traveller,
  observe: (time: number, index: number) => Observed,
  seconds: { solve: number },
  { signal, onProgress }: RunOptions,
  firstFrame = 0,
): AsyncGenerator<Observed> {
  const report = (time: number): void => {
    const fraction = (time - span.start) / (span.end - span.start);
    onProgress?.({ time, fraction, steps: traveller.steps });
  };
  let nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
  for (let index = firstFrame, count = frameCount(span); index < count; index++) {
    const clock = performance.now();
    const time = frameTime(span, index);
    do {
      if (Date.now() >= nextPause) {
        report(Math.min(traveller.time, time));
        await pause();
        nextPause = Date.now() + MILLISECONDS_BETWEEN_PAUSES;
      }
      signal?.throwIfAborted();
      if (traveller.time >= time) break;
      const waiting = traveller.step(time);
      if (waiting) await waiting;
    } while (traveller.time < time);

    const observed = observe(time, index);
    seconds.solve += (performance.now() - clock) / 1000;
    report(time);
    yield observed;
  }
}
