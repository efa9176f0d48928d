import type { Snapshot } from './space.js';

/**
 * What a part of a run carries from step to step. One method serves both ways:
 *
 *     remember(memory) { ({ lastStep } = memory.keep({ current, earlier, lastStep })); }
 */
export interface Memory {
  /** True when a run resumes; false when it takes a checkpoint. */
  readonly restoring: boolean;
  /**
   * Saves these entries and returns them, or returns the ones saved. An entry that is a
   * `Float64Array` is restored in place. Others may be any nest of plain values and typed arrays.
   * An entry whose meaning changes needs a new name: a run that misses one repeats its steps.
   * An `optional` entry, which the frames must not depend on, stays as it is if it was not saved.
   */
  keep<Entries extends object>(entries: Entries, options?: { optional?: boolean }): Entries;
  /** A place of its own for an inner part. */
  part(name: string): Memory;
}

/** All that a run needs to go on after a frame, as plain data. */
export interface Checkpoint {
  readonly format: number;
  /** The frames so far, and the time of the last. */
  readonly frames: number;
  readonly time: number;
  /** The plan at the start, by capability, and the end for which it was chosen. */
  readonly providers: Readonly<Record<string, string>>;
  readonly plannedEnd: number;
  /** What the parts remember. If it does not fit them, the run takes the steps to `time` again. */
  readonly entries: Readonly<Record<string, unknown>>;
  /** Those of the last frame, if the caller has them. The run warns if it does not arrive at these. */
  readonly fields?: Snapshot['fields'];
}
