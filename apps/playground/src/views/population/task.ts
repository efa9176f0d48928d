import type { Problem, Reason } from '@nagumo/core';
import {
  explainPopulation,
  population,
  runPopulation,
  type PopulationFrame,
} from '@nagumo/numerics';
import type { TaskContext } from '../view.js';

export interface PopulationRequest {
  readonly problem: Problem;
  /** By default the problem's own, or else the cheapest. */
  readonly method?: string;
  /** For a method that samples, unless the problem gives their number. */
  readonly paths?: number;
  /** The one or two fields whose density is wanted. */
  readonly plane: readonly string[];
}

export type Summary = Pick<PopulationFrame, 'time' | 'mean' | 'variance' | 'errors' | 'statistics'>;

/** A frame in the plane that was asked for. */
export interface Snapshot extends Summary, Pick<PopulationFrame, 'figures'> {
  readonly marginal: PopulationFrame['marginals'][number];
  /** For each particle: x, y, the three entries xx, xy, yy of its covariance, and its weight. */
  readonly particles?: Float32Array;
}

export interface PopulationUpdate {
  readonly methods?: readonly string[];
  /** The method in use comes first. */
  readonly reasons?: readonly Reason[];
  /** Whether the request's `paths` applies. */
  readonly takesPaths?: boolean;
  readonly fraction?: number;
  readonly summaries?: readonly Summary[];
  readonly snapshots?: readonly Snapshot[];
  readonly warnings?: readonly string[];
}

const MOST_SNAPSHOTS = 400;
const MOST_PARTICLES = 1500;
const MILLISECONDS_BETWEEN_UPDATES = 60;

function withOptions(problem: Problem, options: Problem['solver']): Problem {
  return { ...problem, solver: { ...problem.solver, ...options } };
}

function projected({ particles }: PopulationFrame, [i, j]: number[]): Float32Array | undefined {
  if (!particles || j === undefined) return undefined;
  const { weights, centres, covariances } = particles;
  const d = centres.length / weights.length;
  const entries = Array.from(weights, (weight, n) => {
    const entry = (row: number, column: number): number =>
      covariances?.[(n * d + row) * d + column] ?? 0;
    return [centres[n * d + i], centres[n * d + j], entry(i, i), entry(i, j), entry(j, j), weight];
  });
  return Float32Array.from(entries.flat());
}

export async function followPopulation(
  { problem, method, paths, plane }: PopulationRequest,
  { solver, byteLimit, report }: TaskContext<PopulationUpdate>,
): Promise<void> {
  const providers = solver.providers.filter(({ provides }) => provides.name === population.name);
  report({ methods: providers.map(({ name }) => name) });

  const asked = method ? withOptions(problem, { population: method }) : problem;
  const { plan, chosen, declined } = explainPopulation(solver, asked, { byteLimit });
  const reasons = [...chosen, ...declined].filter(({ role }) => role === population.name);
  const takesPaths = 'paths' in plan && problem.solver.paths === undefined;
  report({ reasons, takesPaths });
  const posed = takesPaths && paths !== undefined ? withOptions(asked, { paths }) : asked;

  const [summaries, snapshots]: [Summary[], Snapshot[]] = [[], []];
  let [fraction, sent] = [0, -Infinity];
  function send(): void {
    const { warnings } = run;
    report({ fraction, warnings, summaries: summaries.splice(0), snapshots: snapshots.splice(0) });
    sent = performance.now();
  }
  const run = runPopulation(solver, posed, {
    byteLimit,
    covariance: false,
    marginals: [plane],
    particles: MOST_PARTICLES,
    onProgress(progress) {
      fraction = progress.fraction;
      if (performance.now() - sent > MILLISECONDS_BETWEEN_UPDATES) send();
    },
  });

  const axes = plane.map((wanted) => problem.fields.findIndex(({ name }) => name === wanted));
  const stride = Math.ceil(run.frameCount / MOST_SNAPSHOTS);
  try {
    for await (const frame of run) {
      const { index, time, mean, variance, errors, statistics, figures, marginals } = frame;
      const summary = { time, mean, variance, errors, statistics };
      summaries.push(summary);
      if (index % stride !== 0 && index < run.frameCount - 1) continue;
      const particles = projected(frame, axes);
      snapshots.push({ ...summary, figures, marginal: marginals[0], particles });
    }
  } finally {
    send();
  }
}
