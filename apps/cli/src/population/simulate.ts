// This folder is loaded only by `population`.
import type { Problem } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { explainPopulation, runPopulation } from '@nagumo/numerics';
import type { PopulationFrame, PopulationOptions, PopulationRun } from '@nagumo/numerics';
import type { LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { Interruption } from '../terminal/failure.js';
import { abortOnSignals, follow } from '../terminal/follow.js';
import { createProgressDisplay } from '../terminal/progress.js';
import { heading, printReasons } from '../terminal/reasons.js';
import { announce } from '../terminal/saved-files.js';
import { counted, describeProblem, describeSettings, duration } from '../terminal/text.js';
import { print, printable, styled, tell, warn } from '../terminal/text.js';
import type { PopulationFlags } from './flags.js';
import { addToReport, describeFrame, emptyReport } from './report.js';

/** More fields than this are saved without their covariances, and only these get marginals. */
const MOST_DETAILED_FIELDS = 16;
const PARTICLES_DRAWN = 4000;
/** Fewer are drawn where their covariances would have more entries than this. */
const MOST_ENTRIES = 2 ** 22;

/** For one cell a tolerance takes the place of the file's `dt`. For a population it cannot, so `dt` stays. */
function withFileStep(loaded: LoadedProblem): LoadedProblem {
  const { problem, source, translation, overrides } = loaded;
  if (problem.solver.dt !== undefined || problem.solver.tolerance === undefined) return loaded;
  const set = Object.entries(overrides.set ?? {}).filter(([key]) => key !== 'solver.tolerance');
  // The default spacing of the frames follows from dt.
  const { solver, time } = parseProblem(translation ?? source.text, {
    files: source.files,
    set: Object.fromEntries(set),
  });
  const { dt } = solver;
  if (dt === undefined) return loaded;
  return {
    ...loaded,
    problem: { ...problem, time, solver: { ...problem.solver, dt } },
    overrides: { ...overrides, solver: { ...overrides.solver, dt } },
  };
}

function withMethod(loaded: LoadedProblem, method: string | undefined): LoadedProblem {
  if (method === undefined) return loaded;
  const { problem, overrides } = loaded;
  const places = Object.entries(problem.places ?? {}).filter(
    ([key]) => key !== 'solver.population',
  );
  return {
    ...loaded,
    problem: {
      ...problem,
      places: Object.fromEntries(places),
      solver: { ...problem.solver, population: method },
    },
    overrides: { ...overrides, solver: { ...overrides.solver, population: method } },
  };
}

function detailsOf({ fields }: Problem, { output, plane }: PopulationFlags): PopulationOptions {
  if (!output) return { covariance: false };
  const names = fields.map(({ name }) => name).slice(0, MOST_DETAILED_FIELDS);
  const joint = plane ?? names.slice(0, 2);
  return {
    covariance: fields.length <= MOST_DETAILED_FIELDS,
    marginals: [...names.map((name) => [name]), ...(joint.length === 2 ? [joint] : [])],
    particles: Math.min(PARTICLES_DRAWN, Math.ceil(MOST_ENTRIES / fields.length ** 2)),
  };
}

/** The keys are those of a file's `solver`. In words, the method comes first, under its flag's name. */
function describePlan({ population, ...settings }: PopulationRun['plan']): string {
  return describeSettings({ method: population, ...settings });
}

function explain(
  { solver, byteLimit }: Session,
  { problem, source }: LoadedProblem,
  { json }: PopulationFlags,
): void {
  const explanation = explainPopulation(solver, problem, { byteLimit });
  const warnings = [...source.warnings, ...explanation.warnings];
  if (json) {
    print(JSON.stringify({ ...explanation, warnings }));
  } else {
    print(`${heading(printable(problem.title ?? source.name))}: ${describeProblem(problem)}`);
    printReasons(describePlan(explanation.plan), explanation);
  }
  warnings.forEach(warn);
}

export async function simulatePopulation(
  session: Session,
  given: LoadedProblem,
  flags: PopulationFlags,
): Promise<void> {
  const loaded = withMethod(withFileStep(given), flags.method);
  if (flags.explain) return explain(session, loaded, flags);
  const { problem, source } = loaded;
  const writer = flags.output ? (await import('./files.js')).planFiles(loaded, flags) : undefined;
  const progress = createProgressDisplay();
  const run = runPopulation(session.solver, problem, {
    ...detailsOf(problem, flags),
    estimateError: flags.estimateError,
    byteLimit: session.byteLimit,
    signal: abortOnSignals(),
    onProgress: (reached) => progress.update(reached),
  });
  const { plan } = run;
  const title = styled('bold', printable(problem.title ?? source.name));
  tell(`${title}: a population of ${describeProblem(problem)}`, `  ${describePlan(plan)}`);
  source.warnings.forEach(warn);

  const report = emptyReport();
  let last: PopulationFrame | undefined;
  const failure = await follow(run, run.warnings, progress, (frame) => {
    writer?.add(frame, run);
    if (flags.json) addToReport(report, frame);
    last = frame;
  });
  const { steps, seconds } = run.statistics;
  if (failure === undefined) {
    tell(`Solved in ${duration(seconds.setup + seconds.solve)}, with ${counted(steps, 'step')}`);
    if (last && !flags.json) print(...describeFrame(last).map(printable));
  }
  const stopped = failure instanceof Interruption ? 'interrupted' : 'failed';
  const written = writer?.finish(run, failure === undefined ? 'complete' : stopped);
  const output = written && announce(written);
  if (failure !== undefined) throw failure as Error;

  const warnings = [...source.warnings, ...run.warnings];
  if (flags.json) print(JSON.stringify({ plan, ...report, steps, seconds, warnings, output }));
}
