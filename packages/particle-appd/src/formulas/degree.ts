import type { Expression } from '@nagumo/core';
import { fold } from '@nagumo/equations';

/** The degree of a polynomial in these symbols, or infinity for anything else. */
export function degreeIn(formula: Expression, names: readonly string[]): number {
  return fold<number>(formula, (node, degrees) => {
    if (node.kind === 'symbol') return names.includes(node.name) ? 1 : 0;
    if (degrees.every((degree) => degree === 0)) return 0;
    if (node.kind !== 'apply') return Infinity;
    const [first, second] = degrees;
    if (['add', 'subtract', 'negate'].includes(node.operation)) return Math.max(...degrees);
    if (node.operation === 'multiply') return first + second;
    if (node.operation === 'divide' && second === 0) return first;
    const exponent = node.operation === 'power' ? node.args[1] : undefined;
    const isWhole = exponent?.kind === 'constant' && Number.isInteger(exponent.value);
    return isWhole && exponent.value > 0 ? first * exponent.value : Infinity;
  });
}
