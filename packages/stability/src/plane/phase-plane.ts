import { backend, type Backend, type Problem, type Solver } from '@nagumo/core';
import { kineticsOf } from '../uniform/kinetics.js';
import { linearStability, type AnalysedState } from '../waves/provider.js';
import { cellOf, startingAt } from './cell.js';
import { portraitOf, type PlaneSection, type Portrait } from './portrait.js';

/** One cell of a problem. A state has a value for each field, in the order declared. */
export interface PhasePlane {
  /** What was left out or held fixed to make an autonomous ODE, as sentences. */
  readonly simplifications: readonly string[];
  /** The mean of the initial state. */
  readonly start: readonly number[];
  /** Each field's largest size in the initial state, or else 1. */
  readonly scales: readonly number[];
  /** The ODE from a state, to run or to search for a cycle. It keeps the events. */
  cellFrom(state: readonly number[]): Problem;
  /** Of the rates alone, whatever the events do. */
  steadyStates(): { states: readonly AnalysedState[]; warnings: readonly string[] };
  portrait(section: PlaneSection): Portrait;
}

function withBackend<Result>(solver: Solver, work: (compiler: Backend) => Result): Result {
  const built = solver.build(backend);
  try {
    return work(built.value);
  } finally {
    built.close();
  }
}

/** Rates that depend on t are taken at `time`, and those that depend on position in the middle. */
export function phasePlane(
  solver: Solver,
  problem: Problem,
  { time = problem.time.start }: { readonly time?: number } = {},
): PhasePlane {
  const cell = withBackend(solver, (compiler) => cellOf(problem, time, compiler));
  return {
    simplifications: cell.simplifications,
    start: cell.anchor.centre,
    scales: cell.anchor.scales,
    cellFrom: (state) => startingAt(cell.problem, state),
    steadyStates() {
      const built = solver.build(linearStability, { ...cell.problem, events: undefined });
      built.close();
      return { states: built.value.states, warnings: built.warnings };
    },
    portrait: (section) =>
      withBackend(solver, (compiler) => portraitOf(kineticsOf(cell.problem, compiler), section)),
  };
}
