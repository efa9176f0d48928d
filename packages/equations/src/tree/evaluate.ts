import { NagumoError, type Expression } from '@nagumo/core';
import { operations } from './operations.js';
import { samplerOf } from './table.js';
import { fold } from './walk.js';

/** The value of a pointwise tree. This walks the tree: loops over a grid belong in a backend. */
export function evaluate(expression: Expression, scope: Readonly<Record<string, number>>): number {
  return fold<number>(expression, (node, args) => {
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'symbol':
        if (typeof scope[node.name] === 'number') return scope[node.name];
        throw new NagumoError('input', `"${node.name}" has no value here.`);
      case 'apply':
        return operations[node.operation](...args);
      case 'function':
        return node.evaluate(...args);
      case 'data':
        return samplerOf(node)(...args);
      case 'derivative':
        throw new NagumoError('input', 'A spatial derivative has no value at a single point.');
      case 'operator':
        throw new NagumoError('input', `${node.name}(…) has no value at a single point.`);
    }
  });
}
