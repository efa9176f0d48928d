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
   */
  keep<Entries extends object>(entries: Entries): Entries;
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
  readonly entries: Readonly<Record<string, unknown>>;
}
