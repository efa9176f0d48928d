// What the two forms of `stability` share. This folder is loaded only by that command.
import { createSolver, NagumoError, type Problem, type Solver } from '@nagumo/core';
import { stability } from '@nagumo/stability';
import type { OutputFlags } from '../output-flags.js';
import type { CommonOptions, LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';

export interface StabilityFlags extends CommonOptions, OutputFlags {
  readonly steady?: boolean;
  readonly method?: string;
  readonly jacobianSolver?: string;
}

export function withStability({ solver }: Session): Solver {
  return createSolver([{ name: 'session', providers: solver.providers }, stability]);
}

/** A file's solver keys also serve `run`, but a flag that has no effect here is a mistake. */
export function refuseIdleFlags(
  { overrides }: LoadedProblem,
  posed: Problem,
  remedy: string,
): void {
  const isIdle = (key: string): boolean => posed.solver[key] === undefined;
  const flag = Object.keys(overrides.solver).find(isIdle);
  const setting = Object.keys(overrides.set ?? {}).find(
    (name) => name.startsWith('solver.') && isIdle(name.slice('solver.'.length)),
  );
  const idle = flag ? `--${flag}` : setting;
  if (idle) throw new NagumoError('input', `${idle} has no effect on this analysis.`, { remedy });
}
