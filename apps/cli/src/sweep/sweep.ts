import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { casesOf, openSweep, parseShard, readSweep } from '@nagumo/sweep';
import { sbatchArguments } from '@nagumo/sweep/internal';
import type { SweepFolder } from '@nagumo/sweep';
import type { LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { abortOnSignals } from '../terminal/follow.js';
import { announce } from '../terminal/saved-files.js';
import { counted, print, printable, styled, tell, warn } from '../terminal/text.js';
import { defineSweep } from './define.js';
import type { SweepArguments } from './flags.js';
import { gather, isAllSaved, MOST_SHEETS_UNASKED } from './gather.js';
import { MOST_FAILURES_TOLD, runHere, tellFailure, workersFor } from './local.js';
import { demandComplete, describeAxes, tallyOf, warningsOf } from './report.js';
import { runOnSlurm } from './slurm.js';

function checkSlurmFlags({ slurm, sbatch, tasks, tasksAtOnce, wait }: SweepArguments): void {
  const given = { sbatch, tasks, 'tasks-at-once': tasksAtOnce, 'no-wait': !wait };
  const [stray] = Object.entries(given).find(([, value]) => value) ?? [];
  if (stray && !slurm) {
    throw new NagumoError('input', `--${stray} applies only with --slurm.`, {
      remedy: 'Add --slurm, or leave it out.',
    });
  }
  sbatchArguments(sbatch ?? []);
}

/** Gathers, and returns that part of the JSON report. `told` are the failures already shown. */
function conclude(folder: SweepFolder, flags: SweepArguments, told: readonly number[]): object {
  const { cases, files } = gather(folder, flags);
  const untold = cases.filter((one) => one.status === 'failed' && !told.includes(one.case));
  const room = Math.max(0, MOST_FAILURES_TOLD - told.length);
  for (const { case: number, failure } of untold.slice(0, room))
    tellFailure(folder, number, failure);

  const warnings = warningsOf(folder.definition.axes, cases);
  warnings.forEach(warn);
  const output = announce({ folder: folder.path, files });
  const undrawn = folder.quantities.length - MOST_SHEETS_UNASKED;
  if (!flags.show && undrawn > 0) tell(`--show draws any of the ${counted(undrawn, 'other')}.`);
  return { cases, warnings, output };
}

export async function sweep(
  session: Session,
  loaded: LoadedProblem,
  flags: SweepArguments,
): Promise<void> {
  checkSlurmFlags(flags);
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  const { request, threads } = await defineSweep(session, loaded, flags);
  const path = flags.out ?? join('results', `${loaded.source.name}-sweep`);
  // Gathering must not start a sweep in a folder whose name was mistyped.
  if (flags.gather) readSweep(path);
  const folder = openSweep(path, request);

  const { axes } = folder.definition;
  const description = describeAxes(axes, casesOf(axes).length);
  tell(`${styled('bold', printable(folder.title))}: ${printable(description)}`);
  const signal = abortOnSignals();
  const own = casesOf(axes, shard);
  const job = flags.slurm ? await runOnSlurm(folder, flags, threads, signal) : undefined;
  let failed: number[] = [];
  if (!flags.slurm && !flags.gather) {
    if (flags.retry) folder.forgetFailures(own);
    const missing = folder.missing(own);
    const found = own.length - missing.length;
    if (found > 0) tell(`  found ${counted(found, 'case')} in ${printable(path)}`);
    const workers = flags.workers ?? workersFor(threads);
    failed = await runHere(folder, missing, { file: flags.file, workers, signal });
  }

  const isUnderWay = job !== undefined && !flags.wait;
  const isEarly = isUnderWay || (shard !== undefined && !isAllSaved(folder));
  if (isEarly) tell('Whichever part ends last makes the table and the sheets; so does --gather.');
  const gathered = isEarly
    ? { output: { folder: path, files: [] } }
    : conclude(folder, flags, failed);

  const tally = tallyOf(own.map((number) => folder.read(number)?.status ?? 'missing'));
  const slurm = job && { job: job.id, cluster: job.cluster, tasks: job.tasks };
  if (flags.json) print(JSON.stringify({ axes, shard, slurm, ...tally, ...gathered }));
  if (!isUnderWay) demandComplete(tally);
}
