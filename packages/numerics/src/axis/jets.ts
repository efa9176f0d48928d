import type { Expression, Operation, Problem } from '@nagumo/core';
import {
  add,
  contains,
  differentiate,
  fold,
  multiply,
  symbol,
  symbolsOf,
  withArguments,
} from '@nagumo/equations';
import { isSmoothData } from '../space/smooth-data.js';

/** A field, or one of its partial derivatives. */
export interface Jet {
  readonly field: number;
  readonly orders: readonly number[];
}

// prettier-ignore
const ROUGH: readonly Operation[] = [
  'mod', 'min', 'max', 'less', 'lessOrEqual', 'equal', 'and', 'or', 'not',
  'abs', 'sign', 'floor', 'ceil', 'round', 'atan2',
];

/** Whether a formula may have a jump or a kink as the named symbols vary. */
export function isRoughIn(formula: Expression, names: readonly string[]): boolean {
  const varies = (part: Expression): boolean =>
    contains(part, (node) => node.kind === 'symbol' && names.includes(node.name));
  return contains(formula, (node) => {
    if (node.kind === 'function') return varies(node);
    if (node.kind === 'data') return varies(node) && !isSmoothData(node.table);
    if (node.kind !== 'apply') return false;
    return node.operation === 'if'
      ? varies(node.args[0])
      : ROUGH.includes(node.operation) && varies(node);
  });
}

/**
 * Carries derivatives inwards by the chain rule, until they act on fields alone. So (D uₓ)ₓ takes
 * the scheme's own second derivative, which damps the shortest wave as two first ones would not.
 */
export class Jets {
  private readonly byName = new Map<string, Jet>();

  constructor(private readonly problem: Problem) {
    const orders = problem.axes.map(() => 0);
    problem.fields.forEach(({ name }, field) => this.byName.set(name, { field, orders }));
  }

  /** What a symbol of an expanded formula stands for, if it is a field or its derivative. */
  jetOf(name: string): Jet | undefined {
    return this.byName.get(name);
  }

  jetsIn(expanded: Expression): Jet[] {
    return [...symbolsOf(expanded)].flatMap((name) => this.jetOf(name) ?? []);
  }

  /** A pointwise formula, with symbols for the derivatives of fields. */
  expand(formula: Expression): Expression {
    return fold<Expression>(formula, (node, args) => {
      if (node.kind !== 'derivative') return withArguments(node, args);
      let [result] = args;
      for (let n = 0; n < node.order; n++) result = this.totalDerivative(result, node.axis);
      return result;
    });
  }

  private totalDerivative(formula: Expression, axis: number): Expression {
    const terms = [...symbolsOf(formula)].flatMap((name) => {
      const jet = this.jetOf(name);
      if (jet) return [multiply(differentiate(formula, name), this.raise(jet, axis))];
      return name === this.problem.axes[axis].name ? [differentiate(formula, name)] : [];
    });
    return add(...terms);
  }

  private raise({ field, orders }: Jet, axis: number): Expression {
    const raised = orders.with(axis, orders[axis] + 1);
    const name = `#∂${field}:${raised.join()}`;
    this.byName.set(name, { field, orders: raised });
    return symbol(name);
  }
}
