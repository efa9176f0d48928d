// What `run --resume` finds of an earlier run. This module is loaded only then.
import { join } from 'node:path';
import { NagumoError, type Frame, type Run } from '@nagumo/core';
import { holdResultFolder, latestResultFolder, resumeFrom, type Resumption } from '@nagumo/io';
import type { LoadedProblem } from './problem-command.js';
import { STORE, type ResultOptions } from './result-files.js';
import { counted, shortNumber } from './terminal/text.js';

export interface Start {
  readonly loaded: LoadedProblem;
  readonly options: ResultOptions;
  /** Where the run begins, for the terminal. */
  readonly note: string;
}

function noteOn(folder: string, { checkpoint, stored }: Resumption): string {
  if (checkpoint) return `resuming ${folder} from t = ${shortNumber(checkpoint.time)}`;
  const frames = counted(stored.times.length, 'frame');
  return `${folder} has no checkpoint, so the steps to its ${frames} are taken again`;
}

export function findStart(loaded: LoadedProblem, given: ResultOptions): Start {
  const out = given.out ?? latestResultFolder(loaded.source.name);
  const files = holdResultFolder(out);
  if (files.length > 0 && !files.includes(STORE)) {
    const remedy = 'Name the folder of a run with --out.';
    throw new NagumoError('input', `${out} holds the result of another command.`, { remedy });
  }
  const resumption =
    files.length > 0
      ? resumeFrom(join(out, STORE), loaded.problem, loaded.overrides.set)
      : undefined;
  if (!resumption) {
    // A run that was killed before its first frame has left nothing worth keeping.
    const options = { ...given, out, overwrite: true };
    return { loaded, options, note: `${out} holds nothing to resume, so the run begins` };
  }

  const { problem, warnings } = resumption;
  const { source, overrides } = loaded;
  const keepsSpacing = problem.time.every !== loaded.problem.time.every;
  const set = { ...overrides.set, ...(keepsSpacing && { 'time.every': `${problem.time.every}` }) };
  return {
    loaded: {
      ...loaded,
      problem,
      source: { ...source, warnings: [...source.warnings, ...warnings] },
      overrides: { ...overrides, set },
    },
    options: { ...given, out, resumption },
    note: noteOn(out, resumption),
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
      if (checkpoint && time <= checkpoint.time) yield stored.frame(index);
    }
    for (; !next.done; next = await own.next()) yield next.value;
  } finally {
    await own.return?.();
  }
}
