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

/** Runs the phase equation over the problem's own times. */
export async function followPhase(
  solver: Solver,
  cycle: LimitCycle,
  stimulus: Perturbation,
): Promise<PhaseHistory> {
  const problem = cycle.phaseEquation(stimulus);
  const [times, phases, advances]: number[][] = [[], [], []];
  for await (const { time, fields } of solver.run(problem)) {
    const [elapsed] = fields.phase;
    times.push(time);
    phases.push(elapsed / cycle.period);
    advances.push(elapsed - (time - problem.time.start));
  }
  return { times, phases, advances };
}
