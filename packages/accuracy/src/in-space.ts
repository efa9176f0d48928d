import type { Frame, Problem } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import { startsAtRandom } from '@nagumo/numerics/internal';
import type { Rung } from './ladder.js';
import { ascend, joined, listChanges, withOptions, type Ascent, type Trials } from './trials.js';

/** Grids are compared at the first one's nodes, or at an even sample of them. */
const MOST_POINTS = 8192;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** The share of the stability limit that a step may take on a finer grid. */
const STABLE_SHARE = 0.8;

/** The nodes inside the domain at which grids are compared. */
export function sampleNodes({ fields }: Frame): number[] {
  const [values] = Object.values(fields);
  const share = MOST_POINTS / values.length;
  return [...values.keys()].filter(
    (node) => (node * GOLDEN) % 1 < share && !Number.isNaN(values[node]),
  );
}

export function scaledGrid(problem: Problem, factor: number): Problem {
  const axes = problem.axes.map((axis) => ({
    ...axis,
    size: 2 * Math.ceil((factor * axis.size) / 2 - 1e-9),
  }));
  return factor === 1 ? problem : { ...problem, axes };
}

function obstacle({ fields, morphology }: Problem, first: Frame): string | undefined {
  if (morphology) return 'The compartments of a tree are not refined. Compare two runs at probes.';
  if (first.particles)
    return 'The error of particles does not follow the grid. Compare runs with more of them.';
  for (const field of fields) {
    const { name, initial, noise } = field;
    if (noise) return 'With noise, another grid draws other random numbers.';
    if (initial.kind === 'values') return `The initial ${name} is given on this grid only.`;
    if (startsAtRandom(field))
      return `The initial ${name} is random at each node, so each grid starts differently.`;
  }
  return undefined;
}

/** A fixed step, halved until it is stable on this grid. */
export function stableStep(trials: Trials, problem: Problem): number | undefined {
  const { dt } = problem.solver;
  if (dt === undefined) return undefined;
  const { longestStableStep = Infinity } = trials.explain(problem);
  const taken = Math.min(dt, problem.time.every);
  return taken / 2 ** Math.max(0, Math.ceil(Math.log2(taken / (STABLE_SHARE * longestStableStep))));
}

/**
 * Solves on finer grids. The error in time must not show in their differences: the problem comes
 * with a tight tolerance, or all three grids take the same fixed steps, so that it cancels.
 */
export async function refineSpace(
  trials: Trials,
  problem: Problem,
  first: Frame,
  floor: number,
): Promise<Ascent<Rung>> {
  const failure = obstacle(problem, first);
  if (failure) return { failure };
  const [ratio, most] = problem.axes.length === 1 ? [2, 5] : [1.5, 4];
  const nodes = sampleNodes(first);
  const probed: Problem = {
    ...problem,
    probes: nodes.map((node) => coordinatesOf(first.grid, node)),
    time: { ...problem.time, first: problem.time.end },
  };

  async function rungAt(level: number): Promise<Rung> {
    const dt = stableStep(trials, scaledGrid(probed, ratio ** Math.max(level, 2)));
    const refined = withOptions(scaledGrid(probed, ratio ** level), { dt });
    const { last } = await trials.run(level === 0 ? { ...refined, probes: [] } : refined);
    const valuesOf = (name: string): number[] =>
      level === 0
        ? nodes.map((node) => last.fields[name][node])
        : last.probes.map((at) => at[name]);
    return { resolution: ratio ** level, values: joined(Object.keys(last.fields).map(valuesOf)) };
  }
  const diagnose = (rungs: readonly Rung[]): string =>
    `Finer grids change the result by ${listChanges(rungs)}, which does not converge. ` +
    'The data may be rough, the solution chaotic, or the grid far too coarse.';
  return ascend(rungAt, most, floor, diagnose);
}
