// What a worker does with each case.
import { createTiler } from '@nagumo/plot';
import { checkInputs, readSweep, runCase, serveCases, type CaseResult } from '@nagumo/sweep';
import type { LoadedProblem } from '../problem-command.js';
import { planResult, type ResultWriter } from '../result-files.js';
import type { Session } from '../session.js';
import { loadCase } from './case-problem.js';

export interface WorkerInstructions {
  readonly folder: string;
  readonly file: string;
}

/** With `out`, the whole result goes to that folder, over what an earlier attempt left there. */
async function simulate(
  { solver, byteLimit }: Session,
  loaded: LoadedProblem,
  out?: string,
): Promise<CaseResult> {
  const tiler = createTiler(loaded.problem);
  let writer: ResultWriter | undefined;
  const result = await runCase(solver, loaded.problem, {
    byteLimit,
    follow(run) {
      if (out !== undefined) writer = planResult(loaded, run, { out, overwrite: true });
      return (frame) => {
        tiler.add(frame);
        writer?.add(frame);
      };
    },
  }).catch((error: unknown) => {
    writer?.finish('failed');
    throw error;
  });
  const failure = writer?.finish('complete')?.failure;
  if (failure !== undefined) throw failure as Error;
  const warnings = [...loaded.source.warnings, ...(result.warnings ?? [])];
  return { ...result, warnings, attachment: tiler.tiles() };
}

export function work(session: Session, instructions: string): void {
  const { folder: path, file } = JSON.parse(instructions) as WorkerInstructions;
  const folder = readSweep(path);
  serveCases(async ({ definition, number, set }) => {
    const loaded = await loadCase(definition, file, set);
    checkInputs(definition, loaded.source.files?.inputs ?? new Map());
    return simulate(session, loaded, definition.keepsRuns ? folder.runFolder(number) : undefined);
  });
}
