// A field that cannot be negative still dips below 0 in the stages of a step, by about the error.
// Where it starts at exactly 0, no step is short enough to avoid that.
import type { Expression } from '@nagumo/core';
import { apply, fold, withArguments } from '@nagumo/equations';

/** Further below 0 than this, a value is taken to be truly negative, and its root is NaN. */
const UNDERSHOOT = 1e-4;

/** Whether the exponent is fractional, or undefined if it is known to be whole. */
function fractionalIf(exponent: Expression): Expression | undefined {
  if (exponent.kind === 'constant' && Number.isInteger(exponent.value)) return undefined;
  return apply('less', apply('floor', exponent), exponent);
}

/** The formula, with 0 in place of any slightly negative base of a root or fractional power. */
export function withTolerantRoots(
  formula: Expression,
  known: Map<Expression, Expression>,
): Expression {
  return fold<Expression>(
    formula,
    (node, args) => {
      const isRoot = node.kind === 'apply' && ['sqrt', 'power'].includes(node.operation);
      const [base, exponent = { kind: 'constant', value: 0.5 }] = args;
      const fractional = isRoot && base.kind !== 'constant' && fractionalIf(exponent);
      if (!fractional) return withArguments(node, args);
      const forgiven = apply('and', fractional, apply('less', -UNDERSHOOT, base));
      return withArguments(node, args.with(0, apply('if', forgiven, apply('max', base, 0), base)));
    },
    known,
  );
}
