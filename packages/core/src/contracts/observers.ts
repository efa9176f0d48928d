import type { Memory } from './checkpoint.js';
import { defineCapability } from '../resolver/capability.js';
import type { OptionValue } from './problem.js';
import type { Grid, Snapshot } from './space.js';
import type { Vortex } from './vortices.js';

export * from './vortices.js';

export type ObserverSettings = Readonly<
  Record<string, OptionValue | readonly string[] | Readonly<Record<string, number>> | undefined>
>;

export interface ObserverParts {
  /** The settings of each observer that a run is to have, by its name. */
  readonly observers?: Readonly<Record<string, ObserverSettings>>;
  readonly vortices?: readonly Vortex[];
}

/** The solution at a time that an observer asked for. Its arrays are only lent, for reading. */
export interface Sample extends Snapshot {
  readonly time: number;
  readonly grid: Grid;
}

export interface FindingTable {
  readonly description: string;
  readonly columns: readonly string[];
  /** NaN stands for a number that is not defined. */
  readonly rows: readonly (readonly (number | string)[])[];
  /** Columns to draw: a panel for each `y`, with a line for each value of `by`. */
  readonly chart?: {
    readonly x: string;
    readonly y: readonly string[];
    readonly by?: string;
    /** Values of `x` to mark in every panel. */
    readonly marks?: { readonly name: string; readonly at: readonly number[] };
  };
}

/** A line in a domain of two or three axes. It is cut where it crosses a periodic side. */
export interface Curve {
  /** A whole number from 1. The pieces of one object share it, and so a colour. */
  readonly id: number;
  readonly points: readonly (readonly number[])[];
  /** The last point is joined to the first. */
  readonly closed: boolean;
}

export interface CurveMoment {
  readonly time: number;
  readonly curves: readonly Curve[];
}

/** What an observer has found. The names of tables become parts of file names. */
export interface Findings {
  /** A few figures for the terminal. */
  readonly summary: Readonly<Record<string, number | string>>;
  readonly tables?: Readonly<Record<string, FindingTable>>;
  readonly curves?: { readonly description: string; readonly moments: readonly CurveMoment[] };
  /** Each has a value, or NaN, for each node of the run's grid. */
  readonly maps?: {
    readonly description: string;
    readonly values: Readonly<Record<string, Float64Array>>;
  };
}

/** One observer at work on one run. */
export interface Watcher {
  /** The time between samples, unless the problem sets `every`. By default, that between frames. */
  readonly every?: number;
  /** Samples come in order, from the time of the first frame to the end. */
  see(sample: Sample): void;
  /** So far. It has the same parts and tables on every call, even before the first sample. */
  findings(): Findings;
  /** Keeps what it has seen. Without this, a run has no checkpoints. */
  remember?(memory: Memory): void;
}

/** A provider finds its settings under its name in `problem.observers`, and must honour them. */
export const observer = defineCapability<Watcher>('observer', 'an observer of a run');

export interface Observation extends Pick<Watcher, 'findings'> {
  readonly name: string;
  /** Spent on its samples. It is a part of the run's `solve`. */
  readonly seconds: number;
}
