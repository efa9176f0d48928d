// A rough integration of the reactions at one point. Stiffness often builds up, or dies away, soon
// after the start, so the initial state alone would mislead the choice of method.
import type { Expression, Problem } from '@nagumo/core';
import { fold } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { DenseLU } from '../linear/dense-lu.js';
import { spectralRadius } from './linearisation.js';
import type { Sample } from './samples.js';

const TOLERANCE = 0.03;
const MOST_ATTEMPTS = 300;
const GAMMA = 1 - Math.SQRT1_2;

/** One accepted step. */
export interface Leg {
  readonly start: number;
  readonly length: number;
  readonly state: readonly number[];
  /** The spectral radius of the Jacobian at its start. */
  readonly rate: number;
  /** The largest relative change of a field. */
  readonly change: number;
}

/** A function of t and the fields. */
type Rates = (t: number, state: readonly number[]) => number[];

function compileRates(
  { fields }: Problem,
  reactions: readonly Expression[],
  sample: Sample,
): Rates {
  const names = ['t', ...fields.map(({ name }) => name)];
  const values: number[] = names.map(() => 0);
  const program: (() => void)[] = [];
  const slots = new Map<Expression, number>();
  const results = reactions.map((reaction) =>
    fold<number>(
      reaction,
      (node, args) => {
        if (node.kind === 'constant') return values.push(node.value) - 1;
        if (node.kind === 'symbol') {
          return names.includes(node.name)
            ? names.indexOf(node.name)
            : values.push(sample[node.name]) - 1;
        }
        const slot = values.push(NaN) - 1;
        const [a, b = a, c = a] = args;
        if (node.kind === 'apply') {
          const operation = operations[node.operation];
          program.push(() => (values[slot] = operation(values[a], values[b], values[c])));
        } else if (node.kind === 'function') {
          program.push(() => (values[slot] = node.evaluate(...args.map((arg) => values[arg]))));
        }
        return slot;
      },
      slots,
    ),
  );
  return (t, state) => {
    values[0] = t;
    state.forEach((value, i) => (values[1 + i] = value));
    for (const instruction of program) instruction();
    return results.map((slot) => values[slot]);
  };
}

function jacobianOf(
  rates: Rates,
  t: number,
  state: readonly number[],
  slope: readonly number[],
): number[][] {
  const columns = state.map((value, j) => {
    const step = 1e-8 * (Math.abs(value) + 1e-3);
    return rates(t, state.with(j, value + step)).map((moved, i) => (moved - slope[i]) / step || 0);
  });
  return state.map((_, i) => columns.map((column) => column[i]));
}

/** Solves (I − γhJ) k = b. A singular matrix gives NaN, so that the step is rejected. */
function stageSolver(jacobian: readonly number[][], h: number): (b: readonly number[]) => number[] {
  const size = jacobian.length;
  const lu = new DenseLU(size);
  jacobian.forEach((row, i) =>
    row.forEach((entry, j) => (lu.entries[i * size + j] = Number(i === j) - GAMMA * h * entry)),
  );
  if (!lu.factor()) return (b) => b.map(() => NaN);
  return (b) => {
    const k = Float64Array.from(b);
    lu.solve(k);
    return Array.from(k);
  };
}

/** Steps of the L-stable Rosenbrock method ROS2 (Verwer et al. 1999), as far as its budget goes. */
export function flyPilot(
  problem: Problem,
  reactions: readonly Expression[],
  sample: Sample,
): Leg[] {
  const { start, end } = problem.time;
  const rates = compileRates(problem, reactions, sample);
  const legs: Leg[] = [];
  let state = problem.fields.map(({ name }) => sample[name]);
  let sizes = state.map(Math.abs);
  let [t, h] = [start, 1e-6 * (end - start)];

  for (let attempt = 0; attempt < MOST_ATTEMPTS && t < end; attempt++) {
    const slope = rates(t, state);
    const jacobian = jacobianOf(rates, t, state, slope);
    const solve = stageSolver(jacobian, h);
    const k1 = solve(slope);
    const predicted = state.map((value, i) => value + h * k1[i]);
    const k2 = solve(rates(t + h, predicted).map((value, i) => value - 2 * k1[i]));
    const next = state.map((value, i) => value + h * (1.5 * k1[i] + 0.5 * k2[i]));

    // Small fields are followed relative to their own size, as they may set the stiffness.
    const scales = next.map((value, i) => Math.abs(value) + 0.1 * Math.min(sizes[i], 10) + 1e-6);
    const error =
      Math.max(...next.map((value, i) => Math.abs(value - predicted[i]) / scales[i])) / TOLERANCE;
    if (error <= 1) {
      const change = Math.max(
        ...next.map((value, i) => Math.abs(value - state[i]) / (1 + Math.abs(value))),
      );
      legs.push({ start: t, length: h, state, rate: spectralRadius(jacobian, 16), change });
      sizes = sizes.map((size, i) => Math.max(size, Math.abs(next[i])));
      [t, state] = [t + h, next];
    }
    h = Math.min(end - t, h * Math.min(4, Math.max(0.1, 0.8 / Math.sqrt(error) || 0.1)));
  }
  return legs;
}
