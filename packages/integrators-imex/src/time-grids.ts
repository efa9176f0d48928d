import { timeGrid, type Provider, type TimeGrid } from '@nagumo/core';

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

/** `fractionAt` gives the share of the time span at which step m ends, for 0 < m < steps. */
function formulaGrid(
  name: string,
  summary: string,
  fractionAt: (m: number, steps: number) => number,
): Provider<TimeGrid> {
  return {
    provides: timeGrid,
    name,
    summary,
    needs: [],
    options: { steps: { summary: 'the number of steps of the time grid', takes: 'number' } },
    check({ problem }) {
      const { steps } = problem.solver;
      return Number.isSafeInteger(steps) && Number(steps) > 0
        ? { cost: 1, reason: summary }
        : { declined: 'needs "steps", a positive whole number' };
    },
    create({ problem }) {
      const { start, end } = problem.time;
      const steps = Number(problem.solver.steps);
      return gridOf(steps - 1, (i) => start + (end - start) * fractionAt(i + 1, steps));
    },
  };
}

const listed: Provider<TimeGrid> = {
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
    return { cost: 1, reason: 'steps that end at the given times' };
  },
  create({ problem }) {
    const times = problem.solver.times as readonly number[];
    return gridOf(times.length, (i) => times[i]);
  },
};

export const timeGrids: readonly Provider<TimeGrid>[] = [
  formulaGrid('uniform', 'equal steps', (m, steps) => m / steps),
  // Zhai et al. (2014): the M = steps − 1 Chebyshev-Gauss points, between the two ends.
  formulaGrid(
    'chebyshev',
    'steps that shrink towards both ends',
    (m, steps) => Math.sin(((2 * m - 1) * Math.PI) / (4 * (steps - 1))) ** 2,
  ),
  formulaGrid(
    'graded',
    'steps that grow geometrically, by a factor of e in all',
    (m, steps) => Math.expm1(m / steps) / Math.expm1(1),
  ),
  listed,
];
