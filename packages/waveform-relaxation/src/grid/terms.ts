import type { Expression } from '@nagumo/core';
import { apply, constant, fold } from '@nagumo/equations';

/** An equation as the sum of its terms that act at one node, and those that hold a derivative. */
export interface Terms {
  readonly reaction: Expression;
  readonly transport: Expression;
}

export function termsOf(equation: Expression): Terms {
  const zero = constant(0);
  return fold<Terms>(equation, (node, args) => {
    const whole = { reaction: zero, transport: node };
    if (node.kind === 'derivative' || node.kind === 'operator') return whole;
    const isLocal = args.map(({ transport }) => transport === zero);
    if (isLocal.every(Boolean)) return { reaction: node, transport: zero };
    if (node.kind !== 'apply') return whole;

    const { operation } = node;
    const isSum = ['add', 'subtract', 'negate'].includes(operation);
    const isScaled =
      (operation === 'multiply' && isLocal.includes(true)) ||
      (operation === 'divide' && isLocal[1]);
    if (!isSum && !isScaled) return whole;
    const partOf = (part: keyof Terms): Expression =>
      apply(
        operation,
        ...args.map((terms, i) => (isScaled && isLocal[i] ? terms.reaction : terms[part])),
      );
    return { reaction: partOf('reaction'), transport: partOf('transport') };
  });
}
