import type { Expression, Problem } from '@nagumo/core';
import {
  add,
  constant,
  divide,
  multiply,
  negate,
  subtract,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import { isPointwise, variationOf } from '@nagumo/numerics/internal';

/** The names on which the formula's Jacobian with respect to some fields depends. */
export function jacobianInputs(formula: Expression, fields: readonly string[]): Set<string> {
  return symbolsOf(variationOf(formula, new Map(fields.map((name) => [name, symbol('#change')]))));
}

/** Whether the equations of some fields, with their walls, are affine in those fields. */
export function isLinearIn({ fields, axes }: Problem, group: readonly number[]): boolean {
  const names = group.map((field) => fields[field].name);
  const walls = axes
    .flatMap((axis) => axis.walls ?? [])
    .flatMap((side) => group.map((f) => side[f].data));
  return [...group.map((field) => fields[field].equation), ...walls].every((formula) => {
    const inputs = jacobianInputs(formula, names);
    return !names.some((name) => inputs.has(name));
  });
}

/** A formula as the sum of its terms with derivatives and its terms without. */
export function separate(formula: Expression): { transport: Expression; local: Expression } {
  if (isPointwise(formula)) return { transport: constant(0), local: formula };
  const whole = { transport: formula, local: constant(0) };
  if (formula.kind !== 'apply') return whole;

  const [a, b] = formula.args;
  const mapped = (inner: Expression, f: (part: Expression) => Expression): typeof whole => {
    const { transport, local } = separate(inner);
    return { transport: f(transport), local: f(local) };
  };
  switch (formula.operation) {
    case 'add':
    case 'subtract': {
      const join = formula.operation === 'add' ? add : subtract;
      const [left, right] = [separate(a), separate(b)];
      return {
        transport: join(left.transport, right.transport),
        local: join(left.local, right.local),
      };
    }
    case 'negate':
      return mapped(a, negate);
    case 'multiply':
      if (isPointwise(a)) return mapped(b, (part) => multiply(a, part));
      return isPointwise(b) ? mapped(a, (part) => multiply(part, b)) : whole;
    case 'divide':
      return isPointwise(b) ? mapped(a, (part) => divide(part, b)) : whole;
    default:
      return whole;
  }
}

/** For each field, the other fields that its equation or its walls hold. */
export function dependencies({ fields, axes }: Problem): number[][] {
  const sides = axes.flatMap(({ walls }) => walls ?? []);
  return fields.map(({ equation }, field) => {
    const formulas = [equation, ...sides.map((side) => side[field].data)];
    const names = new Set(formulas.flatMap((formula) => [...symbolsOf(formula)]));
    return [...fields.keys()].filter((other) => other !== field && names.has(fields[other].name));
  });
}
