// What the latest job array was given to do.
import { join, resolve } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { dealt } from '../cases.js';
import { readObject, writeWhole } from '../folder/files.js';
import { SLURM, type SweepFolder } from '../folder/sweep-folder.js';

/** All that a sweep and its tasks leave in their Slurm folder. */
export const SLURM_FILES = /^(job\.sh|job\.json|tasks\.log|\d+_\d+\.log)$/;

export interface Submission {
  readonly tasks: number;
  /** Known once sbatch has answered. */
  readonly id?: string;
  readonly cluster?: string;
  /** Those that were missing. */
  readonly cases: readonly number[];
}

export function slurmFolder({ path }: SweepFolder): string {
  return resolve(path, SLURM);
}

export function writeSubmission(folder: SweepFolder, submission: Submission): void {
  writeWhole(join(slurmFolder(folder), 'job.json'), `${JSON.stringify(submission)}\n`);
}

export function readSubmission(folder: SweepFolder): Submission | undefined {
  const path = join(slurmFolder(folder), 'job.json');
  const { tasks, cases, ...job } = readObject<Submission>(path) ?? {};
  return tasks && Array.isArray(cases) ? { ...job, tasks, cases } : undefined;
}

/** For a process that the array started: the cases that fall to its task. */
export function taskCases(folder: SweepFolder): number[] {
  const submission = readSubmission(folder);
  const task = Number(process.env.SLURM_ARRAY_TASK_ID);
  if (!submission || !(task < submission.tasks)) {
    throw new NagumoError('input', `This is no task of the job array in ${slurmFolder(folder)}.`);
  }
  return dealt(submission.cases, { number: task + 1, count: submission.tasks });
}
