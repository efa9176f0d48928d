import type { Solver } from '@nagumo/core';
import type { LimitCycle, Perturbation } from '@nagumo/prc';

/** What a stimulus does to a cell that starts at phase 0. */
export interface PhaseHistory {
  readonly times: readonly number[];
  /** In cycles, counted on beyond 1. */
  readonly phases: readonly number[];
  /** In time, over a cell without the stimulus. */
  readonly advances: readonly number[];
}

/** Runs the phase equation over the problem's own times, and adds that run's warnings to the list. */
export async function followPhase(
  solver: Solver,
  cycle: LimitCycle,
  stimulus: Perturbation,
  warnings: string[],
): Promise<PhaseHistory> {
  const problem = cycle.phaseEquation(stimulus);
  const [times, phases, advances]: number[][] = [[], [], []];
  const run = solver.run(problem);
  for await (const { time, fields } of run) {
    const [elapsed] = fields.phase;
    times.push(time);
    phases.push(elapsed / cycle.period);
    advances.push(elapsed - (time - problem.time.start));
  }
  warnings.push(...run.warnings.map((warning) => `In the phase equation: ${warning}`));
  return { times, phases, advances };
}
