import { backend, type Plan } from '@nagumo/core';
import { steadyState } from '@nagumo/stability';
import { addSummary, describeFrame, emptySummaries } from '../frame-summaries.js';
import type { LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { announce } from '../terminal/saved-files.js';
import { counted, print, printable, shortNumber, styled, tell, warn } from '../terminal/text.js';
import { refuseIdleFlags, withStability, type StabilityFlags } from './request.js';

export async function analyse(
  session: Session,
  loaded: LoadedProblem,
  flags: StabilityFlags,
): Promise<void> {
  const { problem, source } = loaded;
  const solver = withStability(session);
  const keys = {
    ...problem.solver,
    ...(flags.method !== undefined && { steady: flags.method }),
    ...(flags.jacobianSolver !== undefined && { 'jacobian-solver': flags.jacobianSolver }),
  };
  const posed = solver.restrictTo(steadyState, { ...problem, solver: keys });
  refuseIdleFlags(loaded, posed, 'A steady solve takes no steps in time.');
  // The folder is vetted before the solve, and the plan is filled in after it.
  const plan = { integrator: 'none', threads: 1, ...posed.solver } as Plan;
  const files = flags.output ? await import('../result-files.js') : undefined;
  const title = `${problem.title ?? source.name}, steady state`;
  const named = {
    ...loaded,
    problem: { ...problem, title },
    source: { ...source, name: `${source.name}-steady` },
  };
  const statistics = {
    steps: 0,
    rejectedSteps: 0,
    figures: {},
    switches: [],
    seconds: { setup: 0, solve: 0 },
  };
  const writer = files?.planResult(named, { plan, frameCount: 1, statistics }, flags);

  const built = solver.build(steadyState, posed, { byteLimit: session.byteLimit });
  built.close();
  const { frame, iterations, residual } = built.value;
  const providers = Object.fromEntries(built.chosen.map(({ role, name }) => [role, name]));
  Object.assign(plan, providers, { threads: built.factsOf(backend).threads });
  const warnings = [...source.warnings, ...built.warnings];
  tell(
    `${styled('bold', printable(problem.title ?? source.name))}: a steady state on the grid`,
    `  ${built.chosen.map(({ role, name }) => `${role} ${name}`).join(', ')}`,
    `Converged in ${counted(iterations, 'iteration')}; the largest rate left is ${shortNumber(residual, 2)}`,
  );
  warnings.forEach(warn);
  if (!flags.json) print('Steady state', ...describeFrame(problem, frame).slice(1));

  writer?.add(frame);
  const written = writer?.finish('complete');
  const output = written && announce(written);
  if (written?.failure !== undefined) throw written.failure as Error;
  if (!flags.json) return;
  const summaries = emptySummaries(problem);
  addSummary(summaries, frame);
  print(JSON.stringify({ plan, ...summaries, iterations, residual, warnings, output }));
}
