import { NagumoError, type OptionSpec, type Problem } from '@nagumo/core';
import { blocksOption } from '../blocks.js';
import { numberFault, numberOption } from '../settings.js';
import { DEFAULT_STOPPING, type Stopping } from './iteration.js';

export const stoppingOptions: Record<string, OptionSpec> = {
  'root-tolerance': { summary: 'the residual at which a nonlinear solver stops', takes: 'number' },
  'iteration-limit': { summary: 'the most iterations of a nonlinear solver', takes: 'number' },
};

export const relaxationOptions: Record<string, OptionSpec> = {
  ...stoppingOptions,
  blocks: blocksOption,
  'root-splitting': {
    summary: 'how a nonlinear solver splits its system',
    takes: ['jacobi', 'gauss-seidel'],
  },
  'newton-steps': { summary: 'Newton steps on each split algebraic system', takes: 'number' },
  'newton-below': { summary: 'the residual at which Newton takes over', takes: 'number' },
  'root-diagnostics': { summary: 'report the asymptotic factor at the root', takes: 'boolean' },
};

export const twoStageOptions: Record<string, OptionSpec> = {
  ...relaxationOptions,
  'inner-steps': { summary: 'inner steps of two-stage relaxation', takes: 'number' },
  'inner-scale': { summary: 'the factor on the stand-in in the inner stage', takes: 'number' },
};

const numberKeys = {
  counts: ['iteration-limit', 'newton-steps', 'inner-steps'],
  positives: ['root-tolerance', 'newton-below', 'inner-scale'],
};

/** No other solver could use them either, so this is an error and not a reason to decline. */
export function demandUsableNumbers(problem: Problem): void {
  const fault = numberFault(problem, numberKeys);
  if (!fault) return;
  throw new NagumoError('input', `The nonlinear solver ${fault}.`, {
    place: problem.places?.solver,
  });
}

export function stoppingOf(problem: Problem): Stopping {
  const tolerance = numberOption(problem, 'root-tolerance');
  const limit = numberOption(problem, 'iteration-limit') ?? DEFAULT_STOPPING.limit;
  return tolerance === undefined
    ? { ...DEFAULT_STOPPING, limit }
    : { tolerance, limit, watchesUpdates: false };
}
