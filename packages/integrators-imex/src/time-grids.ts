import { timeGrid, type Provider, type TimeGrid, type TimeGridFacts } from '@nagumo/core';

type GridProvider = Provider<TimeGrid, TimeGridFacts | undefined>;

/** The grid of the increasing times timeAt(0) … timeAt(count − 1). */
function gridOf(count: number, timeAt: (index: number) => number): TimeGrid {
  return {
    next(t) {
      let low = 0;
      let high = count;
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (timeAt(middle) > t) high = middle;
        else low = middle + 1;
      }
      return low < count ? timeAt(low) : Infinity;
    },
  };
}

/**
 * `fractionAt` gives the share of the time span at which step m ends, for 0 < m < steps.
 * `longestOf` gives the m of the longest step.
 */
function formulaGrid(
  name: string,
  summary: string,
  fractionAt: (m: number, steps: number) => number,
  longestOf: (steps: number) => number,
): GridProvider {
  return {
    provides: timeGrid,
    name,
    summary,
    needs: [],
    options: { steps: { summary: 'the number of steps of the time grid', takes: 'number' } },
    check({ problem }) {
      const steps = Number(problem.solver.steps);
      if (!Number.isSafeInteger(steps) || steps < 1)
        return { declined: 'needs "steps", a positive whole number' };
      const longest = longestOf(steps);
      const from = longest > 1 ? fractionAt(longest - 1, steps) : 0;
      const to = longest < steps ? fractionAt(longest, steps) : 1;
      const longestStep = (to - from) * (problem.time.end - problem.time.start);
      return { cost: 1, reason: summary, facts: { longestStep } };
    },
    create({ problem }) {
      const { start, end } = problem.time;
      const steps = Number(problem.solver.steps);
      return gridOf(steps - 1, (i) => start + (end - start) * fractionAt(i + 1, steps));
    },
  };
}

const listed: GridProvider = {
  provides: timeGrid,
  name: 'list',
  summary: 'steps that end at the given times',
  needs: [],
  options: { times: { summary: 'the times at which steps end', takes: 'list of numbers' } },
  check({ problem }) {
    const { times } = problem.solver;
    const { start, end } = problem.time;
    if (typeof times !== 'object') return { declined: 'needs "times", a list of numbers' };
    const stray = times.find((t) => !(t >= start && t <= end));
    if (stray !== undefined) {
      return { declined: `needs "times" from ${start} to ${end}, and ${stray} is not` };
    }
    const early = times.find((t, i) => i > 0 && t <= times[i - 1]);
    if (early !== undefined) {
      return { declined: `needs "times" that increase, and ${early} is out of order` };
    }
    const ends = [...times, end];
    const longestStep = ends.reduce((most, t, i) => Math.max(most, t - (ends[i - 1] ?? start)), 0);
    return { cost: 1, reason: 'steps that end at the given times', facts: { longestStep } };
  },
  create({ problem }) {
    const times = problem.solver.times as readonly number[];
    return gridOf(times.length, (i) => times[i]);
  },
};

export const timeGrids: readonly GridProvider[] = [
  formulaGrid(
    'uniform',
    'equal steps',
    (m, steps) => m / steps,
    () => 1,
  ),
  // Zhai et al. (2014): the M = steps − 1 Chebyshev-Gauss points, between the two ends.
  formulaGrid(
    'chebyshev',
    'steps that shrink towards both ends',
    (m, steps) => Math.sin(((2 * m - 1) * Math.PI) / (4 * (steps - 1))) ** 2,
    (steps) => Math.ceil(steps / 2),
  ),
  formulaGrid(
    'graded',
    'steps that grow geometrically, by a factor of e in all',
    (m, steps) => Math.expm1(m / steps) / Math.expm1(1),
    (steps) => steps,
  ),
  listed,
];
