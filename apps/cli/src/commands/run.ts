import { join } from 'node:path';
import type { Frame } from '@nagumo/core';
import { Option, type Command } from 'commander';
import { addSummary, describeFrame, emptySummaries, EventTally } from '../frame-summaries.js';
import { describeObservations, reportObservations } from '../observers/report.js';
import { addOutputFlags, type OutputFlags } from '../output-flags.js';
import { takeProblem, type CommonOptions, type LoadedProblem } from '../problem-command.js';
import type { ResultWriter, WrittenResult } from '../result-files.js';
import type { Session } from '../session.js';
import { Interruption } from '../terminal/failure.js';
import { abortOnSignals, follow } from '../terminal/follow.js';
import { createProgressDisplay } from '../terminal/progress.js';
import { counted, describePlan, describeProblem, duration } from '../terminal/text.js';
import { print, printable, shortNumber, styled, table, tell, warn } from '../terminal/text.js';

type RunFlags = CommonOptions & OutputFlags & { readonly vtk?: boolean; readonly resume?: boolean };

function tellWhere({ folder, files, frames }: WrittenResult, isWhole: boolean): void {
  const rows = files.map(({ name, description }) => [join(folder, name), description]);
  const what = isWhole
    ? `Saved ${counted(frames, 'frame')}`
    : `Kept ${counted(frames, 'frame')} so far`;
  tell(what, ...table(rows));
}

/** Closes the result however the run ended, and then passes a failure on. */
function conclude(writer: ResultWriter | undefined, failure: unknown): WrittenResult | undefined {
  const stopped = failure instanceof Interruption ? 'interrupted' : 'failed';
  const written = writer?.finish(failure === undefined ? 'complete' : stopped);
  if (written) tellWhere(written, failure === undefined);
  // That the disk is full matters more than that the user pressed Ctrl-C.
  const worst =
    stopped === 'interrupted' ? (written?.failure ?? failure) : (failure ?? written?.failure);
  if (worst !== undefined) throw worst as Error;
  return written;
}

async function simulate(
  { solver, byteLimit }: Session,
  given: LoadedProblem,
  flags: RunFlags,
): Promise<void> {
  const resuming = flags.resume ? await import('../resume.js') : undefined;
  const start = resuming?.findStart(given, flags);
  const loaded = start?.loaded ?? given;
  const resumption = start?.options.resumption;
  const { problem, source } = loaded;
  const progress = createProgressDisplay();
  const signal = abortOnSignals();
  const run = solver.run(problem, {
    byteLimit,
    signal,
    resume: resumption?.checkpoint,
    onProgress: (reached) => progress.update(reached),
  });
  const files = flags.output ? await import('../result-files.js') : undefined;
  const writer = files?.planResult(loaded, run, start?.options ?? flags);

  const title = styled('bold', printable(problem.title ?? source.name));
  tell(`${title}: ${describeProblem(problem)}`, `  ${describePlan(run.plan)}`);
  if (start) tell(`  ${printable(start.note)}`);
  source.warnings.forEach(warn);

  const summaries = emptySummaries(problem);
  const tally = new EventTally(problem);
  let last: Frame | undefined;
  const frames = (resumption && resuming?.allFrames(run, resumption)) ?? run;
  const failure = await follow(frames, run.warnings, progress, (frame) => {
    writer?.add(frame);
    if (flags.json) addSummary(summaries, frame);
    tally.add(frame);
    last = frame;
  });
  const { steps, rejectedSteps, figures, switches, seconds } = run.statistics;
  for (const { time, integrator } of switches) {
    tell(`  integrator ${integrator} took over at t = ${shortNumber(time)}`);
  }
  if (failure === undefined) {
    tell(`Solved in ${duration(seconds.setup + seconds.solve)}, with ${counted(steps, 'step')}`);
    for (const [name, value] of Object.entries(figures)) {
      tell(`${name}: ${Number.isInteger(value) ? value : Number(value.toPrecision(3))}`);
    }
    if (last && !flags.json) {
      const observed = describeObservations(run.observations);
      print(...describeFrame(problem, last), ...tally.describe(), ...observed);
    }
  }
  const written = conclude(writer, failure);

  if (!flags.json) return;
  const warnings = [...source.warnings, ...run.warnings];
  const output = written && {
    folder: written.folder,
    files: written.files.map(({ name }) => name),
  };
  const report = {
    plan: run.plan,
    ...summaries,
    observations: reportObservations(run.observations),
    steps,
    rejectedSteps,
    switches,
    figures,
    seconds,
    warnings,
    output,
  };
  print(JSON.stringify(report));
}

export function addRunCommand(program: Command, session: Session): void {
  const command = program
    .command('run')
    .description('simulate a problem, and save its pictures and data');
  const vtk = new Option('--vtk', 'also save the frames as a time series for ParaView');
  const resume = new Option('--resume', 'go on with the result in the folder, also to a later end');
  addOutputFlags(command)
    .addOption(vtk.conflicts('output'))
    .addOption(resume.conflicts(['output', 'overwrite']));
  takeProblem<RunFlags>(command, session, (loaded, flags) => simulate(session, loaded, flags));
}
