import type { Checkpoint } from './checkpoint.js';
import type { Observation } from './observers.js';
import type { OptionValue } from './problem.js';
import type { Grid, Snapshot } from './space.js';

export interface Plan {
  readonly space: string;
  readonly integrator: string;
  readonly backend: string;
  readonly threads: number;
  /** One of the two is set: the longest fixed step, or the tolerance that controls the steps. */
  readonly dt?: number;
  readonly tolerance?: number;
  /** The other options given, and the providers of any further capabilities. */
  readonly [option: string]: OptionValue | undefined;
}

export interface Reason {
  /** The name of the capability that the provider gives: `space`, `integrator`, `backend`, … */
  readonly role: string;
  readonly name: string;
  readonly reason: string;
}

export interface Explanation {
  readonly plan: Plan;
  readonly chosen: readonly Reason[];
  /** Every other provider of the same capabilities, with why it declined or lost. */
  readonly declined: readonly Reason[];
  readonly warnings: readonly string[];
  /** An estimate, where the integrator has such a limit and knows it. */
  readonly longestStableStep?: number;
}

export interface Occurrence {
  /** Of the event. */
  readonly name: string;
  readonly time: number;
  /** Where it fired, as indices into a field; [0] for an ODE. */
  readonly nodes: readonly number[];
}

/** The solution at one output time. Its arrays are the receiver's to keep. */
export interface Frame extends Snapshot {
  readonly index: number;
  readonly time: number;
  readonly grid: Grid;
  /** If the problem has events: those that fired since the frame before. */
  readonly events?: readonly Occurrence[];
}

export interface Progress {
  readonly time: number;
  /** Of the time span, from 0 to 1. */
  readonly fraction: number;
  readonly steps: number;
}

export interface RunOptions {
  /** Aborting ends the iteration with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called at each frame, and some twenty times a second between frames. */
  readonly onProgress?: (progress: Progress) => void;
  /** Plans that need more memory are refused. */
  readonly byteLimit?: number;
}

export interface SimulationOptions extends RunOptions {
  /** Goes on after the frame at which this was taken. The problem may differ in a later end only. */
  readonly resume?: Checkpoint;
  /**
   * Where steps adapt: the length to try first, such as the last of a run that this one follows on
   * from. By default a thousandth of `time.every`. Its error is tested like any other step's.
   */
  readonly firstStep?: number;
}

export interface RunStatistics {
  readonly steps: number;
  readonly rejectedSteps: number;
  /** What the plan's providers measure of their own work, by name. */
  readonly figures: Readonly<Record<string, number>>;
  /** Where no integrator was named: each time at which another took over from the plan's. */
  readonly switches: readonly { readonly time: number; readonly integrator: string }[];
  /** Time that the receiver spends on frames is not counted. */
  readonly seconds: { readonly setup: number; readonly solve: number };
}

/** A stream of frames, computed as they are asked for. It can be iterated once. */
export interface Run extends AsyncIterable<Frame> {
  readonly plan: Plan;
  readonly frameCount: number;
  /** One for each of the problem's observers. */
  readonly observations: readonly Observation[];
  /** These two grow as the run goes on. */
  readonly warnings: readonly string[];
  readonly statistics: RunStatistics;
  /**
   * To be called while the iteration waits at a frame. There is none if the next frame lies within
   * the same step, or if the integrator or an observer cannot `remember`.
   */
  checkpoint(): Checkpoint | undefined;
}
