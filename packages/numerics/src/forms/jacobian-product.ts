import { backend, space, type CreateContext, type Problem } from '@nagumo/core';
import { restatement, type RestatedProblem } from './capabilities.js';
import { tangentProblem } from './tangent.js';

/** Exact products with the Jacobian of a discretised right-hand side. Any arrays will do. */
export interface JacobianProduct {
  /** Copies the point at which the Jacobian is taken. */
  moveTo(t: number, state: Float64Array): void;
  multiply(direction: Float64Array, result: Float64Array): void;
}

export interface JacobianOptions {
  /** Adds ∂f/∂t to each product, so that the product with f is the second derivative y″. */
  readonly withTime?: boolean;
  /** A part of the equations, one formula for each field, to be taken instead of the whole. */
  readonly equations?: Problem['fields'][number]['equation'][];
}

/** Needs `restatement`. */
export function jacobianProduct(
  context: CreateContext,
  { withTime = false, equations }: JacobianOptions = {},
): JacobianProduct {
  const { fields } = context.problem;
  const problem: RestatedProblem = {
    ...context.problem,
    fields: fields.map((field, i) => ({ ...field, equation: equations?.[i] ?? field.equation })),
    alongside: fields.map(({ equation }) => equation),
  };
  const tangent = context.get(restatement)(tangentProblem(problem, withTime));
  const { size } = context.get(space);
  const [point, rates] = [0, 1].map(() => context.get(backend).allocate(2 * size));
  const product = rates.subarray(size);
  let time = NaN;
  return {
    moveTo(t, state) {
      time = t;
      point.set(state);
    },
    multiply(direction, result) {
      point.set(direction, size);
      tangent.evaluate(time, point, rates);
      result.set(product);
    },
  };
}
