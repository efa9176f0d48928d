import { defineCapability } from '../resolver/capability.js';
import type { Problem } from './problem.js';

/** Prescribed, unequal steps. It joins a plan when `solver` names one. */
export interface TimeGrid {
  /** The first grid time after t. */
  next(t: number): number;
}

export interface TimeGridFacts {
  readonly longestStep: number;
}

/** It is checked before the integrator, which finds no facts if the plan has no grid. */
export const timeGrid = defineCapability<TimeGrid, TimeGridFacts | undefined>(
  'time-grid',
  'a time grid',
);

/** False if the steps are prescribed, by `dt` or by a time grid. */
export function isAdaptive({ solver }: Problem): boolean {
  return solver.dt === undefined && solver[timeGrid.name] === undefined;
}
