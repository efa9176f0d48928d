import { backend, type Frame, type Problem, type Run, type Solver } from '@nagumo/core';
import type { CaseResult } from './folder/record.js';
import { Measurer } from './measures.js';

export interface CaseOptions {
  readonly byteLimit?: number;
  /** Called before the first frame. The function that it returns gets each frame. */
  readonly follow?: (run: Run) => (frame: Frame) => void;
}

/** The workers fill the machine, so a case takes one thread unless its problem asks for more. */
function onOneThread(solver: Solver, problem: Problem, byteLimit?: number): Problem {
  if (problem.solver.threads !== undefined) return problem;
  const { plan } = solver.explain(problem, { byteLimit });
  const chosen = solver.providers.find(
    ({ provides, name }) => provides.name === backend.name && name === plan.backend,
  );
  if (!chosen?.options?.threads) return problem;
  return { ...problem, solver: { ...problem.solver, threads: 1 } };
}

/** Runs a problem to its end, and measures it. What goes wrong is thrown. */
export async function runCase(
  solver: Solver,
  problem: Problem,
  { byteLimit, follow }: CaseOptions = {},
): Promise<CaseResult> {
  const run = solver.run(onOneThread(solver, problem, byteLimit), { byteLimit });
  const measurer = new Measurer(problem);
  const onFrame = follow?.(run);
  for await (const frame of run) {
    measurer.add(frame);
    onFrame?.(frame);
  }
  const { steps, seconds, figures } = run.statistics;
  const findings = run.observations.flatMap((observation) =>
    Object.entries(observation.findings().summary).map(
      ([name, value]) => [`${observation.name}.${name}`, value] as const,
    ),
  );
  return {
    status: 'complete',
    measures: { ...measurer.measures(), ...Object.fromEntries(findings), ...figures },
    plan: run.plan,
    steps,
    seconds: seconds.setup + seconds.solve,
    warnings: run.warnings,
  };
}
