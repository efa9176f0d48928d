import { NagumoError, rightHandSide, space, type CreateContext, type System } from '@nagumo/core';
import { euclideanNorm, maximumNorm, rateOf } from '@nagumo/numerics/internal';

const DEFAULT_TOLERANCE = 1e-10;
/** Rounding errors may keep the changes of an ill-conditioned problem as large as this. */
const LOOSEST_CHANGE = 1e-6;
/** A field smaller than this share of the largest may be mere rounding noise. */
const SMALLEST_SHARE = 1e-6;

/** f(u) = 0 on the grid, and the test of having solved it. */
export class SteadyEquations {
  readonly system: System;
  readonly tolerance: number;
  /** The time in which the longest waves change, as far as the initial state tells. */
  readonly timeScale: number;
  private readonly stiffness: number;
  /** The largest value of each field so far. */
  private reached: number[];
  private readonly evaluate: (state: Float64Array, rates: Float64Array) => void;

  constructor(context: CreateContext) {
    const { problem } = context;
    const { linearRate, restRate } = context.factsOf(space);
    const f = context.get(rightHandSide);
    this.system = context.get(space);
    this.tolerance = problem.solver.tolerance ?? DEFAULT_TOLERANCE;
    this.reached = problem.fields.map(() => 0);
    this.stiffness = linearRate + restRate;
    this.evaluate = (state, rates) => f.evaluate(problem.time.start, state, rates);
    const longestWave = problem.axes.map(({ range }) => Math.PI / (range[1] - range[0]));
    const equations = problem.fields.map(({ equation }) => equation);
    this.timeScale = 1 / (rateOf(problem, equations, longestWave) || 1);
  }

  initialState(): Float64Array {
    const state = this.system.createState();
    this.system.initialise(state);
    return state;
  }

  /** Writes f(state), and returns its 2-norm. */
  residual(state: Float64Array, rates: Float64Array): number {
    this.evaluate(state, rates);
    return euclideanNorm(rates);
  }

  /**
   * The size of a change to a state, relative and absolute like the tolerance. For a field that has
   * stayed below 1, the absolute part shrinks with it.
   */
  sizeOf(change: Float64Array, state: Float64Array): number {
    const cells = state.length / this.reached.length;
    const partOf = (vector: Float64Array, field: number): Float64Array =>
      vector.subarray(field * cells, (field + 1) * cells);
    this.reached = this.reached.map((size, field) =>
      Math.max(size, maximumNorm(partOf(state, field)), maximumNorm(partOf(change, field)) || 0),
    );
    const least = Math.max(SMALLEST_SHARE * maximumNorm(this.reached), Number.MIN_VALUE);
    const floors = this.reached.map((size) => Math.min(1, Math.max(size, least)));
    return maximumNorm(
      change.map((d, i) => d / (floors[Math.floor(i / cells)] + Math.abs(state[i]))),
    );
  }

  /** Changes that shrink by the ratio ρ leave an error of ρ/(1 − ρ) times the last one. */
  isConverging(change: number, previous: number): boolean {
    if (change === 0) return true;
    return (
      change < previous && change * Math.max(1, change / (previous - change)) <= this.tolerance
    );
  }

  /** Whether the rates are no larger than the rounding errors of evaluating them. */
  isAtRounding(state: Float64Array, rates: Float64Array, change: number): boolean {
    const floor = 32 * Number.EPSILON * this.stiffness * maximumNorm(state);
    return change <= LOOSEST_CHANGE && maximumNorm(rates) <= floor;
  }
}

export function notConverged(method: string, why: string, remedy: string): NagumoError {
  return new NagumoError('computation', `${method} found no steady state: ${why}.`, { remedy });
}
