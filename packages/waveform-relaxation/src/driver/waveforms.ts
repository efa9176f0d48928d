import type { Memory } from '@nagumo/core';
import type { Waiting } from './waiting.js';

/** What the sweeps over one window came to. */
export interface Convergence {
  readonly converged: boolean;
  /** The size of the change that each sweep made. */
  readonly changes: readonly number[];
}

/** Repeats a sweep, which returns its change, until it converges or is given up. */
export type Iterate = (sweep: () => number | Waiting<number>) => Waiting<Convergence>;

/** A discretised system: its accepted past, and a window of steps beyond the current point. */
export interface Waveforms {
  /** The end values of a window converge at least with this order. */
  readonly order: number;
  /** False if sweeps stay slow however short the window is, so that shrinking it is no cure. */
  readonly quickensWithShortWindows: boolean;
  /** It may correct the algebraic unknowns in the state. */
  start(t: number, state: Float64Array): void;
  /** Replaces the window by so many steps of length h from the current point, which is at t. */
  relax(t: number, h: number, steps: number, iterate: Iterate): Waiting<Convergence>;
  /** If they are on a device: brings the current point to the host, for `read` and `diagnose`. */
  readonly fetch?: () => Promise<void>;
  /** Makes the first point of the window the current one. */
  advance(): void;
  /** The state so many steps into the window; 0 is the current point. */
  read(steps: number, state: Float64Array): void;
  /** Figures that say whether sweeps with this step can converge from the current point. */
  diagnose(t: number, h: number): Readonly<Record<string, number>>;
  /** Keeps the past, and so many points of the window. Not for waveforms on a device. */
  remember(memory: Memory, ahead: number): void;
  /** What went wrong inside the last sweep, as a sentence, if it is known. */
  readonly trouble?: string;
}
