import { rounded, type Backend, type Problem } from '@nagumo/core';
import { evaluate, multiply, substitute } from '@nagumo/equations';
import { Scope } from '@nagumo/numerics/internal';
import { endsOf, type End } from './ends.js';
import { scalarEquation } from './equation.js';
import { initialData, openEnds, type InitialData } from './initial-data.js';

/** f at all of `values`, into `rates`. */
export interface ReactionKernel {
  readonly values: Float64Array;
  readonly rates: Float64Array;
  run(): void;
}

/** w_t = ν w_xx + f(w), for the w = ±u that rises along the axis. */
export interface Front {
  readonly diffusivity: number;
  readonly data: InitialData;
  readonly ends: readonly [End, End];
  /** f′ between equally spaced levels, from the lower bound of the data to the upper. */
  readonly growthRates: readonly number[];
  /** Whether the state at an open end is unstable, so that the far tail pulls the front along. */
  readonly isPulled: boolean;
  readonly warnings: readonly string[];
  reactionAt(w: number): number;
  compileReaction(backend: Backend, length: number): ReactionKernel;
}

const SURVEYED_LEVELS = 64;
/** A state is at rest if f there is below this share of its greatest size. */
const AT_REST = 1e-6;
/** The share of the whole rise over which f′ at an open end is found. */
const NUDGE = 1e-4;

function analyse(problem: Problem): Front | string {
  const equation = scalarEquation(problem);
  if (typeof equation === 'string') return equation;
  const data = initialData(problem);
  if (typeof data === 'string') return data;
  const ends = endsOf(problem, data);
  if (typeof ends === 'string') return ends;

  const { parameters, fields } = problem;
  const [{ name }] = fields;
  const { sign, bounds } = data;
  const reactionAt = (w: number): number =>
    sign * evaluate(equation.reaction, { ...parameters, [name]: sign * w });
  const rise = bounds[1] - bounds[0];
  const spacing = rise / SURVEYED_LEVELS;
  const rates = Array.from({ length: SURVEYED_LEVELS + 1 }, (_, i) =>
    reactionAt(i < SURVEYED_LEVELS ? bounds[0] + i * spacing : bounds[1]),
  );
  if (!rates.every(Number.isFinite))
    return `needs a reaction that is finite wherever ${name} starts`;
  const rest = AT_REST * Math.max(...rates.map(Math.abs));

  const warnings: string[] = [];
  for (const end of ends) {
    if (end.kind !== 'open') continue;
    const state = `${name} = ${rounded(sign * end.limit, 6)}`;
    const rate = reactionAt(end.limit);
    if (Math.abs(rate) > rest) {
      return `needs a state at rest beyond the open end ${end.name}, but the reaction is ${rounded(sign * rate)} at ${state}`;
    }
    const change = end.inward * (reactionAt(end.limit + end.inward * NUDGE * rise) - rate);
    if (change > rest) {
      warnings.push(
        `The state ${state} is unstable, so the front's speed is set by its far tail, where there ` +
          'are no particles. It may be a tenth off, even with many of them.',
      );
    }
  }

  function compileReaction(backend: Backend, length: number): ReactionKernel {
    const scope = new Scope(backend, parameters);
    const [values, rates] = [backend.allocate(length), backend.allocate(length)];
    const u = multiply(sign, scope.read({ from: values }));
    const f = substitute(reaction, (symbol) => (symbol === name ? u : undefined));
    const pass = scope.compile([length], [{ to: rates, formula: multiply(sign, f) }]);
    return { values, rates, run: () => pass(0, values) };
  }

  const { diffusivity, reaction } = equation;
  const growthRates = rates.slice(1).map((rate, i) => (rate - rates[i]) / spacing);
  const isPulled = warnings.length > 0;
  return { diffusivity, data, ends, growthRates, isPulled, warnings, reactionAt, compileReaction };
}

const known = new WeakMap<Problem, Front | string>();

/** The problem as a monotone front, or why it is none. */
export function frontOf(problem: Problem): Front | string {
  const front = known.get(problem) ?? analyse(problem);
  known.set(problem, front);
  return front;
}

/** For `create`, which only follows a check that passed. */
export function acceptedFront(problem: Problem): Front {
  const front = frontOf(problem);
  if (typeof front === 'string') throw new Error(`The check passed, but the space ${front}.`);
  return front;
}

/** Between walls a grid does as well, and takes any data. */
export const reserveUnlessOpen = (problem: Problem): string | undefined =>
  openEnds(problem).includes(true) ? undefined : 'it is made for a monotone front on an open line';
