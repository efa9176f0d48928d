import { writeFileSync } from 'node:fs';
import {
  createSolver,
  NagumoError,
  type Frame,
  type Problem,
  type SolverOptions,
} from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { drawLineChart, type LineChart } from '@nagumo/plot';
import { everyMethod } from '../harness/every-method.js';
import { cases, type Case } from './cases.js';

const CONTENDERS = ['dopri5', 'krogstad', 'ark4', 'radau5', 'modhext'];
const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
const DEFAULT_TOLERANCE = 1e-6;
const MOST_MILLISECONDS = 3000;

const solver = createSolver(everyMethod);

interface Result {
  readonly fields: Frame['fields'];
  readonly seconds: number;
  readonly methods: string;
}

interface Point {
  readonly error: number;
  readonly seconds: number;
}

function problemOf({ text, set, space }: Case, options: SolverOptions): Problem {
  return { ...parseProblem(text, { set }), solver: { space, threads: 1, ...options } };
}

async function solve(problem: Problem, signal?: AbortSignal): Promise<Result> {
  const run = solver.run(problem, { signal });
  let fields: Frame['fields'] = {};
  for await (const frame of run) fields = frame.fields;
  const { seconds, switches } = run.statistics;
  return {
    fields,
    seconds: seconds.solve,
    methods: [run.plan, ...switches].map((s) => s.integrator).join(' → '),
  };
}

/** The best of a few runs; undefined if the method declines, fails or takes too long. */
async function measure(problem: Problem, reference: Result): Promise<(Point & Result) | undefined> {
  try {
    let best = await solve(problem, AbortSignal.timeout(MOST_MILLISECONDS));
    for (let repeat = 0; repeat < 4 && repeat * best.seconds < 0.15; repeat++) {
      const again = await solve(problem);
      if (again.seconds < best.seconds) best = again;
    }
    let error = 0;
    for (const [name, exact] of Object.entries(reference.fields)) {
      exact.forEach(
        (value, i) =>
          (error = Math.max(error, Math.abs(best.fields[name][i] - value) / (1 + Math.abs(value)))),
      );
    }
    return { ...best, error };
  } catch (error) {
    if (error instanceof NagumoError || error instanceof DOMException) return undefined;
    throw error;
  }
}

/** The time to reach an error, along straight lines between the points of the log-log plot. */
function timeToReach(curve: readonly Point[], error: number): number {
  const times = curve.map((point, i) => {
    const before = curve[i - 1] as Point | undefined;
    if (point.error > error) return Infinity;
    if (!before || before.error <= error) return point.seconds;
    const share = Math.log(before.error / error) / Math.log(before.error / point.error);
    return before.seconds * (point.seconds / before.seconds) ** share;
  });
  return Math.min(...times);
}

async function panelFor(trial: Case): Promise<LineChart['panels'][number]> {
  const reference = await solve(problemOf(trial, { tolerance: 1e-11 }));
  const curves = new Map<string, Point[]>();
  for (const integrator of CONTENDERS) {
    const curve: Point[] = [];
    for (const tolerance of TOLERANCES) {
      const point = await measure(problemOf(trial, { integrator, tolerance }), reference);
      if (!point) break;
      curve.push(point);
    }
    curves.set(integrator, curve);
  }

  const chosen = await measure(problemOf(trial, { tolerance: DEFAULT_TOLERANCE }), reference);
  if (!chosen) throw new Error(`The default method fails on ${trial.name}.`);
  const rivals = [...curves].map(
    ([name, curve]) => `${name} ${(timeToReach(curve, chosen.error) / chosen.seconds).toFixed(2)}`,
  );
  console.log(
    `${trial.name}: ${chosen.methods}, error ${chosen.error.toExponential(1)} in ${(1000 * chosen.seconds).toFixed(1)} ms`,
  );
  console.log(`  time to that error over the default's: ${rivals.join(', ')}`);

  const series = [...curves, ['default', [chosen]] as const].map(([name, curve]) => ({
    name,
    x: curve.map(({ error }) => error),
    y: curve.map(({ seconds }) => seconds),
    style: name === 'default' ? ('markers' as const) : ('line' as const),
  }));
  return { x: { label: 'error', log: true }, y: { label: `${trial.name} (s)`, log: true }, series };
}

/** Time against error for the adaptive integrators, with the resolver's own choice marked. */
export async function workPrecision(path: string, only: readonly string[]): Promise<void> {
  const panels: LineChart['panels'][number][] = [];
  for (const trial of cases) {
    if (only.length === 0 || only.includes(trial.name)) panels.push(await panelFor(trial));
  }
  writeFileSync(path, drawLineChart({ title: 'Work and precision', panels }));
}
