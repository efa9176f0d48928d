import type { Procedure } from '../assemble.js';

/**
 * Calls, gathered into tasks. Those of one task are made in order, on one thread. Tasks may run at
 * the same time, so none may write what another reads or writes.
 */
export interface Job {
  /** How many tasks the work should be cut into, at most. */
  readonly tasks: number;
  /** The call may be made at once, or at any time until the job is finished. */
  add(procedure: Procedure, a: number, b: number, c: number, d: number, e: number, f: number): void;
  endTask(): void;
  /** Returns when all tasks are done. */
  finish(): void;
}

/** A job for the calling thread alone. */
export const AT_ONCE: Job = {
  tasks: 1,
  add: (procedure, a, b, c, d, e, f) => procedure.entry(a, b, c, d, e, f),
  endTask: () => undefined,
  finish: () => undefined,
};

/** Where part `index` of `parts` starts, if `size` things are cut evenly at multiples of `unit`. */
export function cutAt(index: number, parts: number, size: number, unit = 1): number {
  return Math.min(size, unit * Math.round((Math.ceil(size / unit) * index) / parts));
}

/** Processors fetch cache lines in pairs. */
const FETCHED_BYTES = 128;

/** The distance between threads' work spaces of this size, such that they share no cache line. */
export function scratchStrideFor(bytes: number): number {
  return FETCHED_BYTES * (Math.ceil(bytes / FETCHED_BYTES) + 1);
}
