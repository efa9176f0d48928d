import { backend, space, type CreateContext, type Expression, type Problem } from '@nagumo/core';
import { constant } from '@nagumo/equations';
import { restatement, type RestatedProblem } from './capabilities.js';

export interface NodalFormulaSpec extends Pick<RestatedProblem, 'isReadOut'> {
  /** By field. Like the fields' own rates, they are 0 at nodes that a wall pins. */
  readonly equations?: readonly (Expression | undefined)[];
  /** Further formulas. */
  readonly extras?: readonly Expression[];
  /** Further names that the formulas use, for values that the caller gives at each node. */
  readonly inputs?: readonly string[];
}

/** Formulas in a problem's own terms, evaluated at the nodes of its space in one pass. */
export interface NodalFormulas {
  readonly cells: number;
  /** The results of `equations`, laid out as a state. */
  readonly rates: Float64Array;
  /** The results of `extras`, one after another. */
  readonly extras: Float64Array;
  /** To be filled before `evaluate`, one after another. */
  readonly inputs: Float64Array;
  evaluate(t: number, state: Float64Array): void;
}

/** Extras and inputs pose as further fields, which no wall affects. */
export function restatedWith(
  problem: Problem,
  { equations = [], extras = [], inputs = [], isReadOut }: NodalFormulaSpec,
): RestatedProblem {
  const zero = constant(0);
  // An input and an extra can share a field: one is its value, and the other its rate.
  const further = Array.from({ length: Math.max(extras.length, inputs.length) }, (_, i) => ({
    name: inputs[i] ?? `#extra${i}`,
    equation: extras[i] ?? zero,
    initial: zero,
  }));
  const noFlux = further.map(() => ({ kind: 'derivative', data: zero }) as const);
  return {
    ...problem,
    fields: [
      ...problem.fields.map((field, f) => ({ ...field, equation: equations[f] ?? zero })),
      ...further,
    ],
    axes: problem.axes.map(({ walls, ...axis }) => ({
      ...axis,
      walls: walls && [
        [...walls[0], ...noFlux],
        [...walls[1], ...noFlux],
      ],
    })),
    alongside: problem.fields.map(({ equation }) => equation),
    isReadOut,
  };
}

/** Needs `restatement`. */
export function nodalFormulas(context: CreateContext, spec: NodalFormulaSpec): NodalFormulas {
  const { problem } = context;
  const { extras = [], inputs = [] } = spec;
  const { size } = context.get(space);
  const cells = size / problem.fields.length;
  const restated = restatedWith(problem, spec);
  const rhs = context.get(restatement)(restated);
  const [given, results] = [0, 1].map(() =>
    context.get(backend).allocate(restated.fields.length * cells),
  );
  return {
    cells,
    rates: results.subarray(0, size),
    extras: results.subarray(size, size + extras.length * cells),
    inputs: given.subarray(size, size + inputs.length * cells),
    evaluate(t, state) {
      given.set(state);
      rhs.evaluate(t, given, results);
    },
  };
}
