import { isAdaptive, toleranceOf, type OptionSpec, type Problem } from '@nagumo/core';
import { numberOption } from '../settings.js';

export const sweepOptions: Readonly<Record<string, OptionSpec>> = {
  window: { summary: 'steps in a window of waveform relaxation', takes: 'number' },
  'sweep-tolerance': { summary: 'the change at which sweeps stop', takes: 'number' },
  'sweep-limit': { summary: 'the most sweeps over a window', takes: 'number' },
  'sweep-diagnostics': {
    summary: 'report the asymptotic factor, and the changes in the first window',
    takes: 'boolean',
  },
};

export interface SweepSettings {
  /** A window that was asked for keeps its length. */
  readonly window?: number;
  /**
   * One that was asked for bounds the absolute change, as in the papers. Otherwise it bounds the
   * estimated error of the iteration, relative to 1 + |y|.
   */
  readonly tolerance: number;
  readonly isAbsolute: boolean;
  readonly limit: number;
  readonly diagnostics: boolean;
}

/** With fixed steps the iteration should leave the method's own error alone. */
const FIXED_STEP_TOLERANCE = 1e-10;
const SHARE_OF_TOLERANCE = 0.02;

export function sweepSettings(problem: Problem): SweepSettings {
  const given = numberOption(problem, 'sweep-tolerance');
  const { tolerance } = problem.solver;
  const followsTolerance = isAdaptive(problem) || tolerance !== undefined;
  const usual = followsTolerance ? SHARE_OF_TOLERANCE * toleranceOf(problem) : FIXED_STEP_TOLERANCE;
  return {
    window: numberOption(problem, 'window'),
    tolerance: given ?? usual,
    isAbsolute: given !== undefined,
    limit: numberOption(problem, 'sweep-limit') ?? 2000,
    diagnostics: problem.solver['sweep-diagnostics'] === true,
  };
}
