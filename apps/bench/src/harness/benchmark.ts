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
  /** Upper limits on Nagumo's time over the peer's. */
  readonly must: number;
  readonly goal?: number;
}

export interface Comparison {
  readonly name: string;
  readonly nagumo: Measure;
  readonly peers: readonly Peer[];
  /** The largest difference allowed between answers, or `no answer` if the peer only sets a pace. */
  readonly tolerance: number | 'no answer';
}

export interface Benchmark {
  readonly number: number;
  readonly title: string;
  comparisons(workshop: Workshop): readonly Comparison[];
}
