import { NagumoError, type Problem, type Solver } from '@nagumo/core';
import type { PhasePlane } from '@nagumo/stability';
import { range } from 'd3-array';
import { rangeOf } from '../../draw/range.js';

export type State = readonly number[];

export interface Orbit {
  /** The course of each field, with NaN where an event makes it jump. */
  readonly values: readonly (readonly number[])[];
  /** Why it ends early. */
  readonly failure?: string;
}

interface Samples {
  readonly states: State[];
  readonly failure?: string;
}

const ORBIT_POINTS = { least: 3000, most: 20_000 };
/** A move by more than this share of a field's range, between two samples, is a leap. */
const LEAP = 0.1;
/** A leap is run again in so many parts, and so are the leaps among these, down to a depth. */
const [PARTS, DEPTH] = [200, 3];
/** For one orbit. Later leaps stay straight lines. */
const MOST_RERUNS = 40;

async function sampled(
  solver: Solver,
  cell: Problem,
  duration: number,
  parts: number,
): Promise<Samples> {
  const time = { start: 0, end: duration, every: duration / parts };
  const states: State[] = [];
  try {
    for await (const { fields, events } of solver.run({ ...cell, time })) {
      if (events?.length) states.push(cell.fields.map(() => NaN));
      states.push(cell.fields.map(({ name }) => fields[name][0]));
    }
    return { states };
  } catch (error) {
    if (error instanceof NagumoError) return { states, failure: error.reason };
    throw error;
  }
}

const coursesOf = (states: readonly State[], fields: number): number[][] =>
  range(fields).map((field) => states.map((state) => state[field]));

/**
 * Even samples miss the spikes of a stiff cell, so each leap between two of them is followed again
 * more finely. A cell of the plane does not depend on t, so every run may start at t = 0.
 */
export async function orbitFrom(plane: PhasePlane, start: State, solver: Solver): Promise<Orbit> {
  const cell = plane.cellFrom(start);
  const span = cell.time.end - cell.time.start;
  const wanted = Math.ceil(span / cell.time.every);
  const points = Math.min(ORBIT_POINTS.most, Math.max(ORBIT_POINTS.least, wanted));
  const { states, failure } = await sampled(solver, cell, span, points);

  let reruns = 0;
  async function filledIn(
    coarse: readonly State[],
    interval: number,
    depth: number,
  ): Promise<State[]> {
    const ranges = coursesOf([...states, ...coarse], start.length).map((one) => rangeOf([one]));
    const isLeap = (from: State, to: State): boolean =>
      ranges.some(([low, high], k) => Math.abs(to[k] - from[k]) > LEAP * (high - low));
    const filled: State[] = [];
    for (const [k, from] of coarse.entries()) {
      filled.push(from);
      const to = coarse.at(k + 1);
      if (!to || depth === 0 || reruns === MOST_RERUNS || !isLeap(from, to)) continue;
      reruns++;
      const fine = await sampled(solver, plane.cellFrom(from), interval, PARTS);
      if (fine.failure) continue;
      // A run from a sample has its own errors, so it ends only near the next.
      const between = await filledIn(fine.states, interval / PARTS, depth - 1);
      filled.push(...between.slice(1, -1));
    }
    return filled;
  }
  return { values: coursesOf(await filledIn(states, span / points, DEPTH), start.length), failure };
}
