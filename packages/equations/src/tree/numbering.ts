import type { Expression } from '@nagumo/core';
import { fold } from './walk.js';

/** Gives two trees the same number exactly when they are built alike. */
export type Numbering = (expression: Expression) => number;

export function createNumbering(): Numbering {
  const known = new Map<Expression, number>();
  const numbers = new Map<unknown, number>();

  function numberOf(key: unknown): number {
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    return number;
  }

  function label(node: Expression): string | number {
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'symbol':
        return node.name;
      case 'apply':
        return node.operation;
      case 'function':
        return numberOf(node.evaluate);
      case 'data':
        return `${numberOf(node.table)} ${node.slopes?.join()}`;
      case 'derivative':
        return `${node.axis} ${node.order}`;
      case 'operator':
        return `${node.name} ${node.stream}`;
    }
  }

  return (expression) =>
    fold(expression, (node, args) => numberOf(`${node.kind} ${label(node)} ${args.join()}`), known);
}
