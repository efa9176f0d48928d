// A sweep's job array, from its submission to its end.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NagumoError } from '@nagumo/core';
import { writeWhole } from '../folder/files.js';
import type { SweepFolder } from '../folder/sweep-folder.js';
import { arrayLimit, callSlurm, onCluster } from './client.js';
import { clustersAmong, sbatchArguments } from './options.js';
import { batchScript, logPattern } from './script.js';
import { readSubmission, slurmFolder, writeSubmission } from './submission.js';

export interface ArrayRequest {
  /** What each task runs, in the present directory. It learns its share from `taskCases`. */
  readonly command: readonly string[];
  /** The most tasks. There are never more than cases, or than the cluster allows. */
  readonly tasks?: number;
  readonly tasksAtOnce?: number;
  readonly cpusPerTask?: number;
  /** For sbatch, one in each string. They win over the job's name, log and processors. */
  readonly options?: readonly string[];
}

export interface SlurmJob {
  readonly id: string;
  readonly cluster?: string;
  readonly tasks: number;
  /** What sbatch said besides the job's number. */
  readonly remarks?: string;
}

/** However large the cluster's limit is, more would burden its scheduler. */
const MOST_TASKS_UNASKED = 1000;
const FIRST_PAUSE_MILLISECONDS = 1000;
const LONGEST_PAUSE_MILLISECONDS = 30_000;
/** A controller that restarts is silent for a while. */
const MOST_SILENT_POLLS = 20;

/** Submits one array, among whose tasks the cases are dealt. */
export async function submitArray(
  folder: SweepFolder,
  cases: readonly number[],
  request: ArrayRequest,
): Promise<SlurmJob> {
  const { command, tasksAtOnce, cpusPerTask, options = [] } = request;
  const given = sbatchArguments(options);
  const limit = await arrayLimit(clustersAmong(given));
  const tasks = Math.min(cases.length, request.tasks ?? MOST_TASKS_UNASKED, limit);

  const script = join(slurmFolder(folder), 'job.sh');
  writeWhole(script, batchScript(process.cwd(), command));
  writeSubmission(folder, { tasks, cases });
  const { succeeded, output, complaint } = await callSlurm('sbatch', [
    `--array=0-${tasks - 1}${tasksAtOnce ? `%${tasksAtOnce}` : ''}`,
    '--job-name=nagumo-sweep',
    `--output=${logPattern(slurmFolder(folder))}`,
    '--open-mode=append',
    ...(cpusPerTask ? [`--cpus-per-task=${cpusPerTask}`] : []),
    ...given,
    // An option that lacks its value must not take the script for it.
    '--parsable',
    script,
  ]);
  const answer = /^(\d+)(?:;(\S+))?\s*$/m.exec(output);
  if (!succeeded || !answer) {
    throw new NagumoError('input', `Slurm refused the job:\n${complaint || output.trim()}`, {
      remedy: 'Change the options for sbatch, or lower --tasks if the number of jobs is limited.',
    });
  }
  const job = { id: answer[1], cluster: answer.at(2), tasks };
  writeSubmission(folder, { ...job, cases });
  return { ...job, remarks: complaint || undefined };
}

/** Whether any of the job's tasks waits or runs. */
async function isQueued({ id, cluster }: SlurmJob): Promise<boolean> {
  const { succeeded, output, complaint } = await callSlurm('squeue', [
    ...onCluster(cluster),
    `--jobs=${id}`,
    '--me',
    '--noheader',
    '--format=%F',
  ]);
  if (succeeded) return output.split('\n').some((line) => line.trim() === id);
  // The controller forgets a job some minutes after its end.
  if (/invalid job id/i.test(complaint)) return false;
  throw new NagumoError('computation', `Slurm does not answer about job ${id}: ${complaint}`, {
    remedy: 'The job may still be running. Try again later.',
  });
}

/** The job that was last submitted for this folder, unless it has ended. */
export async function activeJob(folder: SweepFolder): Promise<SlurmJob | undefined> {
  const submission = readSubmission(folder);
  if (submission?.id === undefined) return undefined;
  const job = { id: submission.id, cluster: submission.cluster, tasks: submission.tasks };
  return (await isQueued(job)) ? job : undefined;
}

async function cancel({ id, cluster }: SlurmJob): Promise<void> {
  const { succeeded, complaint } = await callSlurm('scancel', [...onCluster(cluster), id]);
  if (succeeded) return;
  throw new NagumoError('computation', `Job ${id} was not cancelled: ${complaint}`, {
    remedy: `Run "scancel ${id}".`,
  });
}

/** Resolves when every task has ended, in whatever way. Aborting cancels the job. */
export async function waitForJob(
  job: SlurmJob,
  { signal, onPoll }: { readonly signal?: AbortSignal; readonly onPoll?: () => void } = {},
): Promise<void> {
  let silentPolls = 0;
  for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause *= 1.1) {
    try {
      await sleep(Math.min(pause, LONGEST_PAUSE_MILLISECONDS), undefined, { signal });
    } catch {
      await cancel(job);
      signal?.throwIfAborted();
    }
    try {
      if (!(await isQueued(job))) return;
      silentPolls = 0;
    } catch (error) {
      if (++silentPolls === MOST_SILENT_POLLS) throw error;
    }
    onPoll?.();
  }
}
