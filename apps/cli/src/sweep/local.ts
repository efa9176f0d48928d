// Cases on this machine.
import { availableParallelism } from 'node:os';
import { runOnWorkers, type SweepFolder } from '@nagumo/sweep';
import { describeCase } from '@nagumo/sweep/internal';
import { createStageDisplay } from '../terminal/progress.js';
import { counted, printable, styled, tell } from '../terminal/text.js';
import { HOW_TO_RESUME } from './report.js';
import type { WorkerInstructions } from './worker.js';

export interface LocalRun {
  readonly file: string;
  readonly workers: number;
  readonly signal: AbortSignal;
}

/** The table has the others. */
export const MOST_FAILURES_TOLD = 10;

export function workersFor(threads: number, processors = availableParallelism()): number {
  return Math.max(1, Math.floor(processors / threads));
}

/** This program's script and arguments for one of its inner commands, with the sweep's plug-ins. */
export function innerCommand(name: string, folder: SweepFolder, instructions: object): string[] {
  const plugins = (folder.definition.plugins ?? []).map((specifier) => `--plugin=${specifier}`);
  return [process.argv[1], name, JSON.stringify(instructions), ...plugins];
}

export function tellFailure(folder: SweepFolder, number: number, failure = ''): void {
  const which = describeCase(folder.definition.axes, number);
  tell(`  ${styled('red', 'failed:')} ${printable(`${which}: ${failure}`)}`);
}

/** Returns those of the cases that failed. */
export async function runHere(
  folder: SweepFolder,
  cases: readonly number[],
  { file, workers, signal }: LocalRun,
): Promise<number[]> {
  if (cases.length === 0) return [];
  const used = Math.min(workers, cases.length);
  tell(`  running ${counted(cases.length, 'case')} on ${counted(used, 'worker')}`);
  const instructions: WorkerInstructions = { folder: folder.path, file };
  const [path, ...args] = innerCommand('sweep-worker', folder, instructions);
  const progress = createStageDisplay();
  const failed: number[] = [];
  let ended = 0;
  const label = (): string => `${ended} of ${counted(cases.length, 'case')}`;
  try {
    progress.update({ fraction: 0, label });
    await runOnWorkers(folder, cases, {
      script: { path, args },
      workers,
      signal,
      onRecord({ case: number, status, failure }) {
        if (status === 'failed' && failed.push(number) <= MOST_FAILURES_TOLD) {
          progress.clear();
          tellFailure(folder, number, failure);
        }
        progress.update({ fraction: ++ended / cases.length, label });
      },
    });
  } finally {
    progress.clear();
    if (ended < cases.length) tell(`Kept ${label()}. ${HOW_TO_RESUME}`);
  }
  return failed;
}
