// What `run --resume` finds of an earlier run. This module is loaded only then.
import { join } from 'node:path';
import { NagumoError, type Frame, type Run } from '@nagumo/core';
import { holdResultFolder, resumeFrom, type Resumption } from '@nagumo/io';
import type { LoadedProblem } from './problem-command.js';
import { STORE, type ResultOptions } from './result-files.js';
import { shortNumber } from './terminal/text.js';

export interface Start {
  readonly loaded: LoadedProblem;
  readonly options: ResultOptions;
  /** Where the run begins, for the terminal. */
  readonly note: string;
}

export function findStart(loaded: LoadedProblem, given: ResultOptions): Start {
  const held = holdResultFolder({ path: given.out, name: loaded.source.name });
  const files = held?.files ?? [];
  if (held && files.length > 0 && !files.includes(STORE)) {
    const reason = `${held.path} holds the result of another command.`;
    throw new NagumoError('input', reason, { remedy: 'Name the folder of a run with --out.' });
  }
  const resumption =
    held && files.length > 0
      ? resumeFrom(join(held.path, STORE), loaded.problem, loaded.overrides.set)
      : undefined;
  if (!held || !resumption) {
    // A run that was killed before its first frame has left nothing worth keeping.
    const options = { ...given, held, overwrite: held?.files !== undefined };
    return { loaded, options, note: 'there is nothing to resume, so the run begins' };
  }

  const { problem, checkpoint } = resumption;
  const { overrides } = loaded;
  const keepsSpacing = problem.time.every !== loaded.problem.time.every;
  const set = { ...overrides.set, ...(keepsSpacing && { 'time.every': `${problem.time.every}` }) };
  return {
    loaded: { ...loaded, problem, overrides: { ...overrides, set } },
    options: { ...given, held, resumption },
    note: `resuming ${held.path} from t = ${shortNumber(checkpoint.time)}`,
  };
}

/** The stored frames up to the checkpoint, and then the run's own. */
export async function* allFrames(
  run: Run,
  { stored, checkpoint }: Resumption,
): AsyncGenerator<Frame> {
  const own = run[Symbol.asyncIterator]();
  try {
    // The run goes first: if it cannot resume, the result is not touched.
    let next = await own.next();
    for (const [index, time] of stored.times.entries()) {
      if (time <= checkpoint.time) yield stored.frame(index);
    }
    for (; !next.done; next = await own.next()) yield next.value;
  } finally {
    await own.return?.();
  }
}
