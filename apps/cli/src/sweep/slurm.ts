// Cases on a Slurm cluster: the side that submits, and the side of each task.
import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { activeJob, casesOf, readSweep, submitArray, taskCases, waitForJob } from '@nagumo/sweep';
import type { SlurmJob, SweepFolder } from '@nagumo/sweep';
import { abortOnSignals } from '../terminal/follow.js';
import { createStageDisplay } from '../terminal/progress.js';
import { counted, printable, tell, warn } from '../terminal/text.js';
import type { SheetFlags, SweepArguments } from './flags.js';
import { gather, isAllSaved } from './gather.js';
import { innerCommand, runHere, workersFor } from './local.js';
import { HOW_TO_RESUME } from './report.js';
import type { WorkerInstructions } from './worker.js';

interface TaskInstructions extends WorkerInstructions, SheetFlags {
  readonly threads: number;
  readonly workers?: number;
}

async function submit(
  folder: SweepFolder,
  flags: SweepArguments,
  threads: number,
): Promise<SlurmJob | undefined> {
  if (flags.retry) folder.forgetFailures();
  const cases = folder.missing();
  if (cases.length === 0) return undefined;
  const { file, workers, show, ownScales, tasks, tasksAtOnce, sbatch } = flags;
  const instructions: TaskInstructions = {
    folder: folder.path,
    file,
    threads,
    workers,
    show,
    ownScales,
  };
  const processors = (workers ?? 1) * threads;
  const job = await submitArray(folder, cases, {
    command: [process.execPath, ...innerCommand('sweep-task', folder, instructions)],
    tasks,
    tasksAtOnce,
    cpusPerTask: processors > 1 ? processors : undefined,
    options: sbatch,
  });
  if (job.remarks) tell(printable(job.remarks));
  tell(
    `  submitted job ${job.id}: ${counted(cases.length, 'case')} in ${counted(job.tasks, 'task')}`,
    `  its script and logs are in ${printable(join(folder.path, 'slurm'))}`,
  );
  return job;
}

async function watch(folder: SweepFolder, job: SlurmJob, signal: AbortSignal): Promise<void> {
  const total = casesOf(folder.definition.axes).length;
  const before = folder.countSaved();
  const progress = createStageDisplay();
  function onPoll(): void {
    const saved = folder.countSaved();
    const fraction = Math.max(0, saved - before) / Math.max(1, total - before);
    progress.update({ fraction, label: () => `${saved} of ${counted(total, 'case')}` });
  }
  try {
    await waitForJob(job, { signal, onPoll });
  } catch (error) {
    progress.clear();
    if (error === signal.reason) tell(`Cancelled job ${job.id}. ${HOW_TO_RESUME}`);
    throw error;
  }
  progress.clear();
}

/** Submits what is missing, unless a job is at work on it. There is no job if nothing is. */
export async function runOnSlurm(
  folder: SweepFolder,
  flags: SweepArguments,
  threads: number,
  signal: AbortSignal,
): Promise<SlurmJob | undefined> {
  const earlier = await activeJob(folder);
  if (earlier && flags.retry) {
    throw new NagumoError('input', `Job ${earlier.id} is still at work on this sweep.`, {
      remedy: 'Use --retry when it has ended, or cancel it.',
    });
  }
  if (earlier) warn(`Job ${earlier.id} is still at work on this sweep, so no other is submitted.`);
  const job = earlier ?? (await submit(folder, flags, threads));
  if (job && flags.wait) await watch(folder, job, signal);
  return job;
}

export async function runTask(text: string): Promise<void> {
  const instructions = JSON.parse(text) as TaskInstructions;
  const { file, threads } = instructions;
  const folder = readSweep(instructions.folder);
  // A task may see processors that are not its own.
  const processors = Number(process.env.SLURM_CPUS_PER_TASK ?? 1);
  const workers = instructions.workers ?? workersFor(threads, processors);
  const cases = folder.missing(taskCases(folder));
  const failed = await runHere(folder, cases, { file, workers, signal: abortOnSignals() });
  if (isAllSaved(folder)) gather(folder, instructions);
  if (failed.length > 0)
    throw new NagumoError('computation', `${counted(failed.length, 'case')} failed.`);
}
