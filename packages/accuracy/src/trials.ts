import { NagumoError } from '@nagumo/core';
import type {
  Explanation,
  Frame,
  Problem,
  Progress,
  RunOptions,
  Solver,
  SolverOptions,
} from '@nagumo/core';
import { convergenceOf, distance, type Convergence, type Rung } from './ladder.js';

export interface TrialOptions extends Omit<RunOptions, 'onProgress'> {
  /** As for a run; `trial` counts the runs from 0. */
  readonly onProgress?: (progress: Progress, trial: number) => void;
}

export interface Trial {
  readonly last: Frame;
  readonly steps: number;
  readonly warnings: readonly string[];
}

export const withOptions = (problem: Problem, options: SolverOptions): Problem => ({
  ...problem,
  solver: { ...problem.solver, ...options },
});

/** The values of all fields, one field after the other. */
export function joined(fields: readonly ArrayLike<number>[]): Float64Array {
  const values = new Float64Array(fields.length * fields[0].length);
  fields.forEach((field, index) => values.set(field, index * field.length));
  return values;
}

/** Runs variations of a problem to their ends. */
export class Trials {
  private count = 0;

  constructor(
    private readonly solver: Solver,
    private readonly options: TrialOptions,
  ) {}

  explain(problem: Problem): Explanation {
    return this.solver.explain(problem, this.options);
  }

  async run(problem: Problem): Promise<Trial> {
    const trial = this.count++;
    const onProgress = (progress: Progress): void => this.options.onProgress?.(progress, trial);
    const run = this.solver.run(problem, { ...this.options, onProgress });
    let last: Frame | undefined;
    for await (const frame of run) last = frame;
    return { last: last as Frame, steps: run.statistics.steps, warnings: run.warnings };
  }
}

export type Ascent<Step extends Rung> =
  | (Convergence & { readonly rungs: readonly Step[] })
  /** Why there is no estimate. */
  | { readonly failure: string };

/** Refines until the rungs converge, with at least three and at most `most` of them. */
export async function ascend<Step extends Rung>(
  rungAt: (level: number) => Promise<Step>,
  most: number,
  floor: number,
  diagnose: (rungs: readonly Step[]) => string,
): Promise<Ascent<Step>> {
  const rungs: Step[] = [];
  while (rungs.length < most) {
    try {
      rungs.push(await rungAt(rungs.length));
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      return { failure: `A refined run could not be done. ${error.message}` };
    }
    const convergence = rungs.length >= 3 && convergenceOf(rungs, floor);
    if (convergence) return { ...convergence, rungs };
  }
  return { failure: diagnose(rungs) };
}

/** The differences between successive rungs, as a list for a message. */
export function listChanges(rungs: readonly Rung[]): string {
  const changes = rungs.slice(1).map((rung, level) => distance(rungs[level], rung));
  return changes.map((change) => change.toExponential(1)).join(', ');
}
