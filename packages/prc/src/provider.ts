import {
  backend,
  defineCapability,
  flows,
  NagumoError,
  rightHandSide,
  space,
  type Expression,
  type Grid,
  type Problem,
  type Provider,
} from '@nagumo/core';
import { constant, substitute, symbolsOf } from '@nagumo/equations';
import { restatement } from '@nagumo/numerics';
import { holdsField, wallFormulas } from '@nagumo/numerics/internal';
import { cycleFromGuess } from './cycle/guess.js';
import { searchForCycle } from './cycle/search.js';
import { LimitCycle } from './limit-cycle.js';
import { Dynamics } from './motion/dynamics.js';
import { switchesIn } from './motion/margins.js';

/** Matrices are dense, and a step of the linear equations takes about 130 N³ operations. */
const MOST_UNKNOWNS = 128;
const TOLERANCES = [1e-14, 1e-5];

/** A problem that is ready to be searched. */
export interface Oscillator {
  readonly grid: Grid;
  /**
   * The stable cycle that the orbit from the start approaches. Given a guess at the period, it shoots
   * from the start at once. If there is none, a `NagumoError` says what the orbit does instead.
   */
  findCycle(guess?: { readonly period: number }): LimitCycle;
}

export const oscillator = defineCapability<Oscillator>('oscillator', 'an analysis of limit cycles');

/** With the parameters' values in place, a term whose amplitude is 0 drops out. */
function settled({ parameters }: Problem, formula: Expression): Expression {
  return substitute(formula, (name) =>
    Object.hasOwn(parameters, name) ? constant(parameters[name]) : undefined,
  );
}

function demandAutonomy(problem: Problem): void {
  const { fields, events = [] } = problem;
  const parts: [string, string, Expression[]][] = [
    ...fields.map(({ name, equation }): (typeof parts)[number] => [
      `The equation of ${name}`,
      `equations.${name}`,
      [equation],
    ]),
    ...events.map(({ name, when, set }): (typeof parts)[number] => [
      `The event "${name}"`,
      `events.${name}`,
      [when, ...Object.values(set)],
    ]),
    ['The boundary', 'boundary', wallFormulas(problem)],
  ];
  for (const [what, key, formulas] of parts) {
    if (!formulas.some((formula) => symbolsOf(settled(problem, formula)).has('t'))) continue;
    throw new NagumoError(
      'input',
      `${what} depends on t, so the model has no free-running cycle, and no phase of its own.`,
      {
        place: problem.places?.[key],
        remedy:
          'Make the input constant. A weak periodic one can be given as a forcing, for its locking range.',
      },
    );
  }
}

function demandSuitable(problem: Problem, size: number): void {
  const refuse = (key: string, reason: string, remedy: string): never => {
    throw new NagumoError('input', reason, { place: problem.places?.[key], remedy });
  };
  const { solver, axes, events, fields } = problem;
  for (const key of ['dt', 'longest-step', 'time-grid']) {
    if (solver[key] !== undefined)
      refuse(
        `solver.${key}`,
        `The search for a cycle chooses its own steps, so it takes no ${key}.`,
        'Leave it out.',
      );
  }
  const [least, most] = TOLERANCES;
  if (solver.tolerance !== undefined && !(solver.tolerance >= least && solver.tolerance <= most)) {
    refuse(
      'solver.tolerance',
      `The tolerance of a cycle cannot be ${solver.tolerance}.`,
      `Give one from ${least} to ${most}.`,
    );
  }
  if (size > MOST_UNKNOWNS) {
    refuse(
      'grid',
      `There are ${size} unknowns, and a cycle can have at most ${MOST_UNKNOWNS}.`,
      'Use a coarser grid.',
    );
  }
  if (axes.length === 0) return;
  if (events?.length)
    refuse(
      'events',
      'The phase response honours "events" only in a problem without a domain.',
      'Analyse one cell.',
    );
  const formulas = [...fields.map(({ equation }) => equation), ...wallFormulas(problem)].map(
    (formula) => settled(problem, formula),
  );
  if (switchesIn(formulas).some(({ margin, isKink }) => !isKink && holdsField(problem, margin))) {
    refuse(
      'equations',
      'The phase response honours rates that jump with the fields only in a problem without a domain.',
      'Smooth the jump, as with tanh.',
    );
  }
}

export const shooting: Provider<Oscillator, undefined> = {
  provides: oscillator,
  name: 'shooting',
  summary: "Newton's method on the return map, from wherever the transient leads",
  needs: [backend, space, rightHandSide, restatement, flows],
  handles: ['noise', 'events'],
  check({ problem }) {
    const isNoisy = problem.fields.some(({ noise }) => noise);
    const warnings = isNoisy
      ? [
          'The noise is set aside: the cycle and its response are those of the equations without it.',
        ]
      : [];
    return { cost: 1, reason: 'it needs only a rough start', warnings };
  },
  // An unsuitable problem is refused here, where the error can name its place in the file.
  create(context) {
    demandAutonomy(context.problem);
    demandSuitable(context.problem, context.factsOf(space).size);
    const dynamics = new Dynamics(context);
    return {
      grid: dynamics.field.system.grid,
      findCycle(guess) {
        if (!guess) return new LimitCycle(searchForCycle(dynamics));
        if (!(guess.period > 0 && guess.period < Infinity)) {
          throw new NagumoError('input', `The period cannot be ${guess.period}.`, {
            remedy: 'Give a positive number.',
          });
        }
        return new LimitCycle(cycleFromGuess(dynamics, dynamics.field.initial, guess.period));
      },
    };
  },
};
