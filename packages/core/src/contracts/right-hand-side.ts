import { defineCapability } from '../resolver/capability.js';
import type { Expression } from './expression.js';

/**
 * What an integrator does with f(t, y), entry by entry. Formulas may use the symbols `rate`
 * (the entry of f), `state` (the entry of y), and the names in `vectors` and `scalars`.
 */
export interface StageSpec {
  readonly vectors: readonly string[];
  readonly scalars: readonly string[];
  /** New values for some of the vectors. All formulas see the old values. */
  readonly assign: Readonly<Record<string, Expression>>;
}

export interface Stage {
  /** Vectors and scalars follow the order of the spec. `y` must not be a vector that is assigned. */
  run(
    t: number,
    y: Float64Array,
    vectors: readonly Float64Array[],
    scalars: ArrayLike<number>,
  ): void;
}

/** Makes stages whose runs may be put off, and then done together in fewer passes over memory. */
export interface StageQueue {
  fuse(spec: StageSpec): Stage;
  /** Completes all runs, as if in order. Until then, nothing else may read or write their vectors. */
  finish(): void;
}

/** f in y′ = f(t, y). */
export interface RightHandSide {
  /** `rate` must not be `y`. */
  evaluate(t: number, y: Float64Array, rate: Float64Array): void;
  /** Compiles f and a stage's update into one pass over memory. */
  fuse(spec: StageSpec): Stage;
  /** Present where f at a node depends only on nearby nodes, and the backend can use that. */
  queue?(): StageQueue;
}

export const rightHandSide = defineCapability<RightHandSide>(
  'right-hand-side',
  'the right-hand side',
);
