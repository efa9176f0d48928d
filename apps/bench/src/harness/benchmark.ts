import type { Workshop } from './workshop.js';

export interface Sample {
  readonly seconds: number;
  /** What was computed, such as the final fields one after another. */
  readonly answer: ArrayLike<number>;
}

/** Does the work once, from the start. */
export type Measure = () => Promise<Sample> | Sample;

/** A peer that cannot run on this machine. */
export interface Missing {
  readonly missing: string;
}

export interface Peer {
  readonly name: string;
  readonly measure: Measure | Missing;
  /** Upper limits on Nagumo's time over the peer's. Without them the ratio is only reported. */
  readonly must?: number;
  readonly goal?: number;
  /** What else follows from the ratio, as a phrase. */
  readonly remark?: (ratio: number) => string;
  /** If the samples' `seconds` hold megabytes instead. */
  readonly unit?: 'MB';
  /** For a peer so slow that it sits out the later rounds. */
  readonly rounds?: number;
}

export interface Comparison {
  readonly name: string;
  readonly nagumo: Measure;
  readonly peers: readonly Peer[];
  /** If given, every side is held against this answer rather than against the others. */
  readonly reference?: Measure;
  /** The largest difference allowed between answers, or `no answer` if the peer only sets a pace. */
  readonly tolerance: number | 'no answer';
}

export interface Benchmark {
  readonly number: number;
  readonly title: string;
  comparisons(workshop: Workshop): readonly Comparison[];
}
