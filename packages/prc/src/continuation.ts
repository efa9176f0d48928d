import { NagumoError, type Problem, type Solver } from '@nagumo/core';
import { modulus } from './algebra/matrix.js';
import { oscillator } from './provider.js';
import type { ByField } from './response/tables.js';

/** As shares of the whole way. */
const [LONGEST_STEP, SHORTEST_STEP] = [1 / 8, 1e-4];
/** A period that changes by more than this share in one step is that of another cycle. */
const LARGEST_CHANGE = 0.2;
/** The phase from which the next cycle is shot. At phase 0 there may be a reset. */
const STARTING_PHASE = 0.37;

export interface BranchPoint {
  /** Of the parameter. */
  readonly value: number;
  readonly period: number;
  /** |μ₂|. It nears 1 where the cycle is about to vanish or to lose its stability. */
  readonly contraction: number;
  /** A point of the cycle. */
  readonly state: ByField<Float64Array>;
}

export interface Branch {
  readonly points: readonly BranchPoint[];
  /** False if the stable cycle ends on the way, just past the last point. */
  readonly isComplete: boolean;
}

/** The problem, to start from a point of a branch. */
export function startingFrom(problem: Problem, { state }: BranchPoint): Problem {
  const fields = problem.fields.map((field) => ({
    ...field,
    initial: { kind: 'values', values: state[field.name] } as const,
  }));
  return { ...problem, fields };
}

function pointAt(solver: Solver, problem: Problem, value: number, last?: BranchPoint): BranchPoint {
  const built = solver.build(oscillator, last ? startingFrom(problem, last) : problem);
  try {
    const cycle = built.value.findCycle(last);
    const [, second = { re: 0, im: 0 }] = cycle.multipliers;
    return {
      value,
      period: cycle.period,
      contraction: modulus(second),
      state: cycle.stateAt(STARTING_PHASE),
    };
  } finally {
    built.close();
  }
}

/**
 * Finds the cycle at one value of a parameter, and follows it towards another, each cycle being the
 * guess for the next. So it reaches cycles whose basins are too thin for a rough start.
 */
export function followCycle(
  solver: Solver,
  problemAt: (value: number) => Problem,
  from: number,
  to: number,
): Branch {
  const points = [pointAt(solver, problemAt(from), from)];
  let [done, step] = [from === to ? 1 : 0, LONGEST_STEP];
  while (done < 1 && step >= SHORTEST_STEP) {
    const last = points[points.length - 1];
    const share = Math.min(1, done + step);
    const value = share === 1 ? to : from + share * (to - from);
    let next: BranchPoint | undefined;
    try {
      next = pointAt(solver, problemAt(value), value, last);
    } catch (error) {
      if (!(error instanceof NagumoError) || error.kind === 'input') throw error;
    }
    if (next && Math.abs(next.period / last.period - 1) <= LARGEST_CHANGE) {
      points.push(next);
      [done, step] = [share, Math.min(LONGEST_STEP, 1.5 * step)];
    } else {
      step = (share - done) / 3;
    }
  }
  return { points, isComplete: done === 1 };
}
