import type { Problem, Solver } from '@nagumo/core';
import type { tasks } from './tasks.js';

/** The editor's problem, as it last stood without an error. Sliders rewrite the text. */
export interface OpenProblem {
  /** For the names of exported files. */
  readonly name: string;
  readonly text: string;
  readonly problem: Problem;
}

/** What a task is given in its worker. */
export interface TaskContext<Update = never> {
  /** With every plug-in. */
  readonly solver: Solver;
  readonly byteLimit: number;
  /** Sends a copy of a partial result to the page. */
  readonly report: (update: Update) => void;
}

export type TaskName = keyof typeof tasks;
type Task<Name extends TaskName> = (typeof tasks)[Name];
export type InputOf<Name extends TaskName> = Parameters<Task<Name>>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;
export type UpdateOf<Name extends TaskName> =
  Parameters<Task<Name>>[1] extends TaskContext<infer Update> ? Update : never;

export interface TaskOptions<Update> {
  /** Aborting ends the worker at once, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onUpdate?: (update: Update) => void;
}

/** What the page does for a view. */
export interface ViewHost {
  /** Runs a task in a worker that does nothing else meanwhile. A failure rejects with a `NagumoError`. */
  compute<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    options?: TaskOptions<UpdateOf<Name>>,
  ): Promise<ResultOf<Name>>;
}

export interface MountedView {
  /**
   * Called when the tab is opened, and whenever the problem changes while it is open. The signal
   * aborts before the next call, and when the tab is left.
   */
  show(open: OpenProblem, signal: AbortSignal): void;
}

/** A tab beside the simulation, which rests while another tab is open. */
export interface View {
  /** Names the tab in links. A model made for the command of this name opens on it. */
  readonly id: string;
  readonly title: string;
  /** Whether the tab is offered for this problem. */
  suits(problem: Problem): boolean;
  /** Fills an empty panel, once, when the tab is first opened. */
  mount(panel: HTMLElement, host: ViewHost): MountedView;
}
