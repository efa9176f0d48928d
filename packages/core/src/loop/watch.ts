import type { Memory } from '../contracts/checkpoint.js';
import type { Observation, Sample, Watcher } from '../contracts/observers.js';
import type { Problem, TimeSpan } from '../contracts/problem.js';
import { frameCount, framesUpTo, frameTime } from './frame-times.js';

/** An observer, and the times at which it is to see the solution. */
export class Watch implements Observation {
  seconds = 0;
  readonly span: TimeSpan;
  private seen = 0;

  constructor(
    readonly name: string,
    private readonly watcher: Watcher,
    { time, observers }: Problem,
  ) {
    const every = (observers?.[name].every as number | undefined) ?? watcher.every ?? time.every;
    this.span = { ...time, every };
  }

  /** The time of its next sample. */
  get due(): number {
    return this.seen < frameCount(this.span) ? frameTime(this.span, this.seen) : Infinity;
  }

  /** Hands the sample on, if one is due within rounding of its time. */
  offer(sample: Sample): void {
    if (this.due > sample.time + 1e-6 * this.span.every) return;
    const clock = performance.now();
    this.seen++;
    this.watcher.see(sample);
    this.seconds += (performance.now() - clock) / 1000;
  }

  get canRemember(): boolean {
    return this.watcher.remember !== undefined;
  }

  remember(memory: Memory): void {
    const { lastSeen } = memory.keep({ lastSeen: frameTime(this.span, this.seen - 1) });
    if (memory.restoring) this.seen = framesUpTo(this.span, lastSeen);
    this.watcher.remember?.(memory.part('watcher'));
  }

  findings(): ReturnType<Watcher['findings']> {
    return this.watcher.findings();
  }
}

/** When the next sample is due, or the time of the next frame if none comes clearly before it. */
export function nextStop(watches: readonly Watch[], frame: number): number {
  let stop = frame;
  for (const { due, span } of watches) if (due < stop - 1e-6 * span.every) stop = due;
  return stop;
}
