// Constructors of syntax trees. They fold constants and drop zeros and ones, and never reorder:
// a formula is evaluated as it was written.
import type { Expression, Operation } from '@nagumo/core';
import { operations } from './operations.js';

/** A number stands for a constant. */
export type Operand = Expression | number;

export function constant(value: number): Expression {
  return { kind: 'constant', value };
}

export function symbol(name: string): Expression {
  return { kind: 'symbol', name };
}

export function isConstant(expression: Expression, value: number): boolean {
  return expression.kind === 'constant' && expression.value === value;
}

function withoutIdentity(operation: Operation, [a, b, c]: Expression[]): Expression | undefined {
  switch (operation) {
    case 'add':
      if (isConstant(a, 0)) return b;
      return isConstant(b, 0) ? a : undefined;
    case 'subtract':
      if (isConstant(a, 0)) return negate(b);
      return isConstant(b, 0) ? a : undefined;
    case 'multiply':
      if (isConstant(a, 0) || isConstant(b, 1)) return a;
      if (isConstant(b, 0) || isConstant(a, 1)) return b;
      if (isConstant(a, -1)) return negate(b);
      return isConstant(b, -1) ? negate(a) : undefined;
    case 'divide':
      return isConstant(a, 0) || isConstant(b, 1) ? a : undefined;
    case 'power':
      if (isConstant(b, 0)) return constant(1);
      return isConstant(b, 1) ? a : undefined;
    case 'negate':
      return a.kind === 'apply' && a.operation === 'negate' ? a.args[0] : undefined;
    case 'if':
      if (a.kind === 'constant') return a.value !== 0 ? b : c;
      return b === c || (b.kind === 'constant' && isConstant(c, b.value)) ? b : undefined;
    default:
      return undefined;
  }
}

export function apply(operation: Operation, ...operands: Operand[]): Expression {
  const args = operands.map((operand) =>
    typeof operand === 'number' ? constant(operand) : operand,
  );
  if (args.every((arg) => arg.kind === 'constant')) {
    return constant(operations[operation](...args.map((arg) => arg.value)));
  }
  return withoutIdentity(operation, args) ?? { kind: 'apply', operation, args };
}

export function add(...terms: Operand[]): Expression {
  return terms.reduce<Expression>((sum, term) => apply('add', sum, term), constant(0));
}

export function multiply(...factors: Operand[]): Expression {
  return factors.reduce<Expression>((product, f) => apply('multiply', product, f), constant(1));
}

export function subtract(a: Operand, b: Operand): Expression {
  return apply('subtract', a, b);
}

export function divide(a: Operand, b: Operand): Expression {
  return apply('divide', a, b);
}

export function negate(a: Operand): Expression {
  return apply('negate', a);
}

/** ∂ⁿ/∂xⁿ along an axis. Directly nested derivatives along one axis merge. */
export function derivative(operand: Expression, axis: number, order: number): Expression {
  if (order === 0) return operand;
  if (operand.kind === 'constant') return constant(0);
  if (operand.kind === 'derivative' && operand.axis === axis) {
    return { ...operand, order: operand.order + order };
  }
  return { kind: 'derivative', axis, order, args: [operand] };
}
