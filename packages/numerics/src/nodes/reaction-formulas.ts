import type { Expression } from '@nagumo/core';
import { constant, differentiate, substitute, symbol, symbolsOf } from '@nagumo/equations';
import type { Reaction } from '../forms/capabilities.js';
import type { Source } from '../space/scope.js';

/** Each field's value at the node, in an array laid out as a state. */
export function valuesIn({ layout, formulas }: Reaction, source: Source): Expression[] {
  return formulas.map((_, field) => layout.entry(source, field));
}

/** N at the node, for any formulas in place of the fields and of t. */
export function ratesAt(
  { layout, formulas }: Reaction,
  values: readonly Expression[],
  time = symbol('t'),
): Expression[] {
  const meanings = new Map(layout.problem.fields.map(({ name }, field) => [name, values[field]]));
  meanings.set('t', time);
  return formulas.map((formula) =>
    substitute(formula, (name) => meanings.get(name) ?? layout.atNodes(symbol(name))),
  );
}

/** ∂N/∂u at the node of the state, row by row. */
export function jacobianOf({ layout, formulas }: Reaction): Expression[][] {
  return formulas.map((formula) => {
    const used = symbolsOf(formula);
    return layout.problem.fields.map(({ name }) =>
      used.has(name) ? layout.atNodes(differentiate(formula, name)) : constant(0),
    );
  });
}
