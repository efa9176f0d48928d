import type { Expression } from '@nagumo/core';
import { apply, derivative } from './build.js';

export function argumentsOf(node: Expression): readonly Expression[] {
  return 'args' in node ? node.args : [];
}

/** A value for a tree from the values of its parts. A shared node is visited once. */
export function fold<Value>(
  expression: Expression,
  combine: (node: Expression, args: Value[]) => Value,
  known = new Map<Expression, Value>(),
): Value {
  // A stack of our own, because derivatives of deep trees would overflow the call stack.
  const pending = [expression];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    if (known.has(node)) {
      pending.pop();
      continue;
    }
    const args = argumentsOf(node);
    const height = pending.length;
    for (let i = args.length - 1; i >= 0; i--) {
      if (!known.has(args[i])) pending.push(args[i]);
    }
    if (pending.length > height) continue;
    const values = args.map((arg) => known.get(arg) as Value);
    known.set(node, combine(node, values));
  }
  return known.get(expression) as Value;
}

/** The same kind of node on other arguments. */
export function withArguments(node: Expression, args: readonly Expression[]): Expression {
  if (!('args' in node) || args.every((arg, i) => arg === node.args[i])) return node;
  if (node.kind === 'apply') return apply(node.operation, ...args);
  if (node.kind === 'derivative') return derivative(args[0], node.axis, node.order);
  return { ...node, args };
}

/** Replaces the symbols for which `replace` returns a tree. */
export function substitute(
  expression: Expression,
  replace: (name: string) => Expression | undefined,
): Expression {
  return fold<Expression>(expression, (node, args) =>
    node.kind === 'symbol' ? (replace(node.name) ?? node) : withArguments(node, args),
  );
}

export function contains(expression: Expression, test: (node: Expression) => boolean): boolean {
  return fold<boolean>(expression, (node, args) => args.includes(true) || test(node));
}

export function symbolsOf(expression: Expression): Set<string> {
  const names = new Set<string>();
  fold<void>(expression, (node) => {
    if (node.kind === 'symbol') names.add(node.name);
  });
  return names;
}
