// A margin is a formula whose sign changes on a surface where the motion is not smooth.
import type { Expression } from '@nagumo/core';
import { apply, divide, fold, format, multiply, negate, subtract } from '@nagumo/equations';

/** Positive where a condition holds. */
export function marginOf(condition: Expression): Expression {
  if (condition.kind !== 'apply') return condition;
  const [a, b] = condition.args;
  switch (condition.operation) {
    case 'less':
    case 'lessOrEqual':
      return subtract(b, a);
    case 'and':
      return apply('min', marginOf(a), marginOf(b));
    case 'or':
      return apply('max', marginOf(a), marginOf(b));
    case 'not':
      return negate(marginOf(a));
    default:
      return condition;
  }
}

const atIntegers = (a: Expression): Expression => apply('sin', multiply(Math.PI, a));

function switchMargin(node: Expression): Expression | undefined {
  if (node.kind !== 'apply') return undefined;
  const [a, b] = node.args;
  switch (node.operation) {
    case 'less':
    case 'lessOrEqual':
    case 'min':
    case 'max':
      return subtract(b, a);
    case 'abs':
    case 'sign':
      return a;
    case 'floor':
    case 'ceil':
      return atIntegers(a);
    case 'round':
      return atIntegers(subtract(a, 1 / 2));
    case 'mod':
      return atIntegers(divide(a, b));
    default:
      return undefined;
  }
}

export interface Switch {
  readonly margin: Expression;
  /** Only the slope jumps there, not the value. */
  readonly isKink: boolean;
}

/** The jumps and kinks of some formulas. */
export function switchesIn(formulas: readonly Expression[]): Switch[] {
  const found = new Map<string, Switch>();
  const visited = new Map<Expression, void>();
  const visit = (node: Expression): void => {
    const margin = switchMargin(node);
    if (!margin || node.kind !== 'apply') return;
    const isKink = ['abs', 'min', 'max'].includes(node.operation);
    found.set(`${isKink} ${format(margin)}`, { margin, isKink });
  };
  for (const formula of formulas) fold<void>(formula, visit, visited);
  return [...found.values()];
}
