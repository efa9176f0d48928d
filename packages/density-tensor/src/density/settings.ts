import { NagumoError, type OptionSpec, type Problem } from '@nagumo/core';
import type { Range } from '../grid/axis.js';

const FORMS = ['weak', 'penalty', 'deletion'] as const;
export const DEFAULT_TOLERANCE = 0.005;

export const options: Readonly<Record<string, OptionSpec>> = {
  box: {
    summary: 'low and high ends of the tensor grid, for all fields or for each',
    takes: 'list of numbers',
  },
  'box-nodes': { summary: 'nodes along each side of the box', takes: 'number' },
  'time-nodes': { summary: 'nodes in each window of time of the tensor', takes: 'number' },
  'time-differences': { summary: 'finite differences in time for the tensor', takes: 'boolean' },
  'tensor-rank': { summary: 'a fixed number of products in the density', takes: 'number' },
  'tensor-sweeps': { summary: 'least-squares sweeps at each rank', takes: 'number' },
  'tensor-form': {
    summary: "weak, or Sun and Kumar's nodal form with one of its two kinds of walls",
    takes: FORMS,
  },
  stationary: { summary: 'the stationary density in place of the history', takes: 'boolean' },
};

/** What is left undefined is chosen during the run. */
export interface Settings {
  readonly form: (typeof FORMS)[number];
  readonly stationary: boolean;
  /** By field. */
  readonly box?: readonly Range[];
  readonly boxNodes?: number;
  readonly timeNodes: number;
  readonly timeDifferences: boolean;
  readonly longestWindow: number;
  readonly rank?: number;
  readonly sweeps: number;
  /** On the change of the moments with rank, in standard deviations. */
  readonly tolerance: number;
}

function refuse(problem: Problem, key: string, remedy: string): never {
  throw new NagumoError('input', `${key} cannot be ${String(problem.solver[key])}.`, {
    place: problem.places?.[`solver.${key}`],
    remedy,
  });
}

function countOf(problem: Problem, key: string, least: number, most: number): number | undefined {
  const value = problem.solver[key];
  if (typeof value !== 'number') return undefined;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(problem, key, `Give a whole number from ${least} to ${most}.`);
}

function boxOf(problem: Problem): Range[] | undefined {
  const { fields, solver } = problem;
  const ends = solver.box;
  if (typeof ends !== 'object') return undefined;
  if (ends.length !== 2 && ends.length !== 2 * fields.length) {
    refuse(problem, 'box', 'Give a low and a high end, once for all fields or once for each.');
  }
  return fields.map(({ name, bounds = [-Infinity, Infinity], boundary }, field) => {
    const first = (2 * field) % ends.length;
    const [low, high] = [Math.max(ends[first], bounds[0]), Math.min(ends[first + 1], bounds[1])];
    if ((boundary?.min && low > bounds[0]) || (boundary?.max && high < bounds[1])) {
      refuse(problem, 'box', `Let it reach the bound of ${name} at which "boundary" applies.`);
    }
    if (low < high && Number.isFinite(high - low)) return [low, high];
    return refuse(problem, 'box', `Give ${name} a finite range, low end first, in its bounds.`);
  });
}

export function settingsOf(problem: Problem): Settings {
  const { solver } = problem;
  const form = FORMS.find((name) => name === solver['tensor-form']) ?? 'weak';
  const isWeak = form === 'weak';
  const stationary = solver.stationary === true;
  for (const key of ['time-nodes', 'time-differences', 'longest-step']) {
    if (stationary && solver[key]) refuse(problem, key, 'A stationary density has no time axis.');
  }
  return {
    form,
    stationary,
    box: boxOf(problem),
    boxNodes: countOf(problem, 'box-nodes', 8, 256),
    timeNodes: countOf(problem, 'time-nodes', 6, 256) ?? (isWeak ? 20 : 32),
    timeDifferences: solver['time-differences'] === true,
    longestWindow: solver['longest-step'] ?? Infinity,
    rank: countOf(problem, 'tensor-rank', 1, 200),
    sweeps: countOf(problem, 'tensor-sweeps', 1, 10_000) ?? (isWeak ? 12 : 20),
    tolerance: solver.tolerance ?? DEFAULT_TOLERANCE,
  };
}
