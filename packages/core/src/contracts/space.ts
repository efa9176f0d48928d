import { defineCapability } from '../resolver/capability.js';
import type { Compartments } from './morphology.js';

export interface GridAxis {
  readonly name: string;
  readonly range: readonly [number, number];
  readonly periodic: boolean;
  /** Increasing. */
  readonly nodes: Float64Array;
  /** Quadrature weights, which sum to the length of the range. */
  readonly weights: Float64Array;
}

/** Values on a grid are dense, with the first axis fastest. An ODE has no axes and one node. */
export interface Grid {
  readonly axes: readonly GridAxis[];
  /** On a morphology. The one axis then numbers them, and its weights are their volumes. */
  readonly compartments?: Compartments;
}

/** What a space that is made of particles shows of them. */
export interface Particles {
  /** By axis and by field, a value for each particle. Of very many, an even sample may be given. */
  readonly values: Readonly<Record<string, Float64Array>>;
  /** What the space measures of all of them, such as the position of a front. NaN if unknown. */
  readonly measures: Readonly<Record<string, number>>;
}

export interface Snapshot {
  /** Each field's values on the grid, in arrays of their own. */
  readonly fields: Readonly<Record<string, Float64Array>>;
  /** If the problem has outputs: their values on the grid. */
  readonly outputs?: Readonly<Record<string, Float64Array>>;
  /** Each field's and output's value at each of the problem's probes. */
  readonly probes: readonly Readonly<Record<string, number>>[];
  readonly particles?: Particles;
}

/**
 * A problem made discrete in space. A state holds one unknown for each node of the first field,
 * then the next, unless `locate` says otherwise. Only `observe` is sure to give the fields' values.
 */
export interface System {
  readonly grid: Grid;
  /** The length of a state. */
  readonly size: number;
  /** A state of zeros that the system's kernels accept. */
  createState(): Float64Array;
  initialise(state: Float64Array): void;
  /** With `borrow`, it may save a copy: the arrays are only read, and only until the next step. */
  observe(t: number, state: Float64Array, borrow?: boolean): Snapshot;
  /** If a state is laid out in another way: the field and the position that an entry belongs to. */
  locate?(state: Float64Array, entry: number): { field: number; position: readonly number[] };
  /** Changes the state at the end of each step. Such a space must decline steps that adapt. */
  afterStep?(t: number, state: Float64Array): void;
  /** The first time in (after, before] at which a step must end, as at a jump; Infinity if there is none. */
  nextBreakpoint(after: number, before: number): number;
}

/** What is known of a system before it is built. Rates are spectral radii, as expected over the run. */
export interface SystemFacts {
  /** The length of a state. */
  readonly size: number;
  /** For each axis, the most by which a derivative can multiply a function on the grid. */
  readonly wavenumbers: readonly number[];
  /** Of the linear part L in u′ = Lu + N(t, u). */
  readonly linearRate: number;
  /** Of the terms of L of odd order, which carry waves rather than damp them. */
  readonly waveRate?: number;
  /** Of the Jacobian of N, derivative terms included. */
  readonly restRate: number;
  /** Of the Jacobian of the terms without derivatives. */
  readonly reactionRate: number;
  /** The time in which the solution is expected to change by about its own size. */
  readonly timeScale: number;
  /** How fast a trace would grow in a region that starts on an unstable state; otherwise 0. */
  readonly invasionRate: number;
  /** It subtracts a function that meets the walls' data, so that they put no stiff source into N. */
  readonly liftsWalls?: boolean;
  /** Work to evaluate the right-hand side, in passes that add one state to another. */
  readonly rateWork: number;
  /** Work to evaluate N in the diagonal basis, in the same unit. */
  readonly modalWork: number;
}

export const space = defineCapability<System, SystemFacts>('space', 'a space');
