import type { Backend, Expression, Problem } from '@nagumo/core';
import { differentiate, isConstant, substitute } from '@nagumo/equations';
import { onUniformState, Scope } from '@nagumo/numerics/internal';

/** u′ = f(u), the equations on states that are the same everywhere. */
export interface Kinetics {
  rates(state: readonly number[]): number[];
  jacobian(state: readonly number[]): number[][];
}

export function kineticsOf({ fields, parameters }: Problem, backend: Backend): Kinetics {
  const scope = new Scope(backend, parameters, 'strict');
  const input = backend.allocate(fields.length);
  const entries = new Map(
    fields.map(({ name }, offset) => [name, scope.read({ from: input, offset })]),
  );

  function compile(formulas: readonly Expression[]): Kinetics['rates'] {
    const output = backend.allocate(formulas.length);
    const writings = formulas
      .map((formula) => substitute(formula, (name) => entries.get(name)))
      .map((formula, offset) => ({ to: output, offset, formula }))
      .filter(({ formula, offset }) => offset === 0 || !isConstant(formula, 0));
    const pass = scope.compile([1], writings);
    return (state) => {
      input.set(state);
      pass(0, input);
      return [...output];
    };
  }

  const reactions = fields.map(({ equation }) => onUniformState(equation));
  const slopes = compile(
    reactions.flatMap((f) => fields.map(({ name }) => differentiate(f, name))),
  );
  const count = fields.length;
  return {
    rates: compile(reactions),
    jacobian(state) {
      const values = slopes(state);
      return fields.map((_, row) => values.slice(row * count, (row + 1) * count));
    },
  };
}
