import { defineCapability } from '../resolver/capability.js';
import type { Integrator } from './integrator.js';
import type { Problem } from './problem.js';

/** An installed integrator with its control of steps, for an analysis that leads it step by step. */
export interface Flow {
  readonly integrator: string;
  /** False if it has no dense output, and `interpolate` does nothing. */
  readonly interpolates: boolean;
  /** A state of zeros that the methods below accept. */
  createState(): Float64Array;
  /** Starts afresh. Steps may then err by `slack` times the problem's tolerance. */
  start(t: number, state: Float64Array, firstStep: number, slack?: number): void;
  /** Takes one step from t, not past `stop`, and returns the new time; NaN if no step succeeds. */
  advance(t: number, stop: number): number;
  read(state: Float64Array): void;
  /** The state at a time within the last step. */
  interpolate(t: number, state: Float64Array): void;
  /** Releases its memory before the plan that made it is closed. */
  close(): void;
}

/**
 * Resolves another problem with the plan's backend, its space if it has one, and the cheapest integrator
 * that `admits` lets in. Its steps adapt. Events, noise and jumps of the forcing are the caller's concern.
 */
export type Flows = (problem: Problem, admits?: (integrator: Integrator) => boolean) => Flow;

/** The solver itself provides this, to whatever is made by `build`. */
export const flows = defineCapability<Flows>('flows', 'a way to step other problems');
