import type { Checkpoint, Memory } from '../contracts/checkpoint.js';
import type { TimeSpan } from '../contracts/problem.js';
import type { Assembly } from '../resolver/assembly.js';
import { namesIn, type Draft } from '../resolver/search.js';
import { framesUpTo, frameTime } from './frame-times.js';
import type { March } from './march.js';
import { CHECKPOINT_FORMAT, memoryOn } from './memory.js';
import type { Reviewer } from './review.js';
import type { Watch } from './watch.js';

/** All that carries something from one step of a run to the next. */
export interface RunParts {
  readonly warnings: readonly string[];
  readonly warn: (message: string) => void;
  readonly review: Reviewer;
  /** That of the plan, then one for each watch. */
  readonly assemblies: readonly Assembly[];
  readonly march: March;
  readonly watches: readonly Watch[];
}

function remember(parts: RunParts, memory: Memory): void {
  const { warnings, warn, review, assemblies, march, watches } = parts;
  memory.keep({ warnings }).warnings.forEach(warn);
  review.remember(memory.part('review'));
  assemblies.forEach((assembly, i) =>
    assembly.remember(memory.part(watches[i - 1]?.name ?? 'plan')),
  );
  march.remember(memory);
  for (const watch of watches) watch.remember(memory.part(watch.name));
}

/** The checkpoints of one run: that from which it resumes, if any, and those that it gives. */
export class Checkpoints {
  /** The index, among the regular frames, of the first that the run gives. */
  readonly firstFrame: number;
  /** An earlier end may have added a frame between the regular ones. */
  readonly extraFrames: number;

  constructor(
    private readonly span: TimeSpan,
    private readonly draft: Draft,
    private readonly resume?: Checkpoint,
  ) {
    this.firstFrame = resume ? framesUpTo(span, resume.time) : 0;
    this.extraFrames = (resume?.frames ?? 0) - this.firstFrame;
  }

  /** Brings parts that have just been built to where the run resumes. */
  restore(parts: RunParts): void {
    if (this.resume) remember(parts, memoryOn(this.resume.entries, true));
  }

  /**
   * At the regular frame `index`. `catchUp` gives the observers their samples within the last step,
   * which a resumed run could not interpolate.
   */
  take(parts: RunParts, index: number, catchUp: (frame: number) => void): Checkpoint | undefined {
    const { span } = this;
    const { march, watches } = parts;
    const time = frameTime(span, index);
    const next = time < span.end ? frameTime(span, index + 1) : span.end;
    if (next < march.time || ![march, ...watches].every((part) => part.canRemember)) return;
    catchUp(next);
    const entries = {};
    remember(parts, memoryOn(entries, false));
    return {
      format: CHECKPOINT_FORMAT,
      frames: index + this.extraFrames + 1,
      time,
      providers: namesIn(this.draft),
      plannedEnd: this.resume?.plannedEnd ?? span.end,
      entries,
    };
  }
}
