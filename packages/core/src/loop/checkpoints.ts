import type { Checkpoint, Memory } from '../contracts/checkpoint.js';
import type { TimeSpan } from '../contracts/problem.js';
import type { RunOptions } from '../contracts/run.js';
import { space, type Snapshot } from '../contracts/space.js';
import type { Assembly } from '../resolver/assembly.js';
import { missingProvider } from '../resolver/resumption.js';
import { namesIn, type Draft } from '../resolver/search.js';
import { shortly } from './diagnosis.js';
import { framesUpTo, frameTime } from './frame-times.js';
import type { March } from './march.js';
import { CHECKPOINT_FORMAT, memoryOn } from './memory.js';
import type { Reviewer } from './review.js';
import { stopsAtFrames, type Traveller } from './stops.js';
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

/** The largest difference at a node, over 1 + |value|. Infinite if the two have other nodes. */
function departure(stored: Snapshot['fields'], reached: Snapshot['fields']): number {
  let largest = 0;
  for (const [name, values] of Object.entries(stored)) {
    const others = reached[name] as Float64Array | undefined;
    if (others?.length !== values.length) return Infinity;
    values.forEach((value, node) => {
      if (Object.is(value, others[node])) return;
      const difference = Math.abs(value - others[node]) / (1 + Math.abs(value));
      largest = Math.max(largest, Number.isNaN(difference) ? Infinity : difference);
    });
  }
  return largest;
}

/** A restored state further than this from its frame has been laid out in another way. */
const MOST_DEPARTURE = 1e-9;

function canRemember({ march, watches }: RunParts): boolean {
  return march.canRemember && watches.every((watch) => watch.canRemember);
}

function remember(parts: RunParts, memory: Memory): void {
  const { warnings, warn, review, assemblies, march, watches } = parts;
  review.remember(memory.part('review'));
  assemblies.forEach((assembly, i) =>
    assembly.remember(memory.part(watches[i - 1]?.name ?? 'plan')),
  );
  march.remember(memory);
  for (const watch of watches) watch.remember(memory.part(watch.name));
  memory.keep({ warnings }).warnings.forEach(warn);
}

/** The checkpoints of one run: that from which it resumes, if any, and those that it gives. */
export class Checkpoints {
  /** The index, among the regular frames, of the first that the run gives. */
  readonly firstFrame: number;
  /** An earlier end may have added a frame between the regular ones. */
  readonly extraFrames: number;
  /** Warnings about this resumption, which a later one must not repeat. */
  private readonly remarks: string[] = [];
  private mustRepeat = false;

  constructor(
    private readonly span: TimeSpan,
    private readonly draft: Draft,
    private readonly resume?: Checkpoint,
  ) {
    this.firstFrame = resume ? framesUpTo(span, resume.time) : 0;
    this.extraFrames = (resume?.frames ?? 0) - this.firstFrame;
  }

  /**
   * Brings parts that have just been built to where the run resumes. If the checkpoint does not
   * fit, the parts are spoilt and the answer is false: build new ones, and `repeat` with those.
   */
  restore(parts: RunParts): boolean {
    const { resume } = this;
    const fault = resume && this.faultInRestoring(parts, resume);
    if (!resume || fault === undefined) return true;
    this.mustRepeat = true;
    if (resume.time > this.span.start) {
      this.remark(parts, `The steps up to t = ${shortly(resume.time)} are taken again: ${fault}.`);
    }
    return false;
  }

  /** Takes the steps that could not be restored. `pass` makes a frame that nobody will receive. */
  async repeat(
    parts: RunParts,
    traveller: Traveller,
    pass: (time: number) => Snapshot,
    seconds: { solve: number },
    options: RunOptions,
  ): Promise<void> {
    const { resume, span } = this;
    if (!resume || !this.mustRepeat) return;
    const onProgress: RunOptions['onProgress'] = (reached) => {
      const fraction = (reached.time - span.start) / (span.end - span.start);
      options.onProgress?.({ ...reached, fraction });
    };
    const earlier = { ...span, end: resume.time };
    let last: Snapshot | undefined;
    for await (last of stopsAtFrames(earlier, traveller, pass, seconds, {
      ...options,
      onProgress,
    }));

    const gap = resume.fields && last ? departure(resume.fields, last.fields) : 0;
    if (gap === 0) return;
    this.remark(
      parts,
      `The repeated steps miss the stored frame at t = ${shortly(resume.time)} by ` +
        `${gap.toPrecision(2)} of 1 + |value|. Later frames follow from them, not from that frame.`,
    );
  }

  /**
   * At the regular frame `index`. `catchUp` gives the observers their samples within the last step,
   * which a resumed run could not interpolate.
   */
  take(parts: RunParts, index: number, catchUp: (frame: number) => void): Checkpoint | undefined {
    const { span } = this;
    const time = frameTime(span, index);
    const next = time < span.end ? frameTime(span, index + 1) : span.end;
    if (next < parts.march.time || !canRemember(parts)) return;
    catchUp(next);
    const entries = {};
    const warnings = parts.warnings.filter((warning) => !this.remarks.includes(warning));
    remember({ ...parts, warnings }, memoryOn(entries, false));
    return {
      format: CHECKPOINT_FORMAT,
      frames: index + this.extraFrames + 1,
      time,
      providers: namesIn(this.draft),
      plannedEnd: this.resume?.plannedEnd ?? span.end,
      entries,
    };
  }

  private faultInRestoring(parts: RunParts, resume: Checkpoint): string | undefined {
    const { format, entries, fields, time } = resume;
    const missing = missingProvider(resume, this.draft);
    if (missing !== undefined) return `${missing}, which took them, cannot be used now`;
    if (Object.keys(entries).length === 0) return 'the checkpoint is missing or damaged';
    if (format < CHECKPOINT_FORMAT) return 'the checkpoint has an earlier format';
    const { march, assemblies } = parts;
    if (!canRemember(parts)) return 'a method of this run cannot use a checkpoint';
    try {
      remember(parts, memoryOn(entries, true));
    } catch (error) {
      // A method may trip in any way over the memory of another version of itself.
      const cause = error instanceof Error ? error.message : String(error);
      return `the checkpoint does not fit (${cause})`;
    }
    if (!fields || march.time !== time) return undefined;
    const restored = assemblies[0].get(space).observe(time, march.stateAt(time));
    const fits = departure(fields, restored.fields) <= MOST_DEPARTURE;
    return fits ? undefined : 'the checkpoint does not fit its frame';
  }

  private remark({ warn }: RunParts, message: string): void {
    this.remarks.push(message);
    warn(message);
  }
}
