import type { Expression, Problem } from '@nagumo/core';
import { add, constant, derivative, divide, multiply, negate } from '@nagumo/equations';
import { holdsField, isFixed, isPointwise } from '@nagumo/numerics/internal';
import { exactDerivatives } from './lifting.js';

/** coefficient·∂^orders operand, then a fractional Laplacian if α is given. */
export interface WaveTerm {
  readonly coefficient: Expression;
  readonly orders: readonly number[];
  readonly fractional?: Expression;
  readonly operand: Expression;
}

/** A formula as terms that act mode by mode, and a remainder whose top level is pointwise. */
export interface WaveSum {
  readonly terms: readonly WaveTerm[];
  readonly remainder: Expression;
}

/** Distributes constant factors and derivatives over sums, so that terms can share transforms. */
export function waveSumOf(problem: Problem, formula: Expression): WaveSum {
  const terms: WaveTerm[] = [];
  const remainder: Expression[] = [];

  function collect(node: Expression, outer: Omit<WaveTerm, 'operand'>): void {
    const { coefficient, orders, fractional } = outer;
    const differentiated = fractional !== undefined || orders.some((order) => order > 0);
    const scaled = (factor: Expression): typeof outer => ({ ...outer, coefficient: factor });

    if (node.kind === 'derivative') {
      return collect(node.args[0], {
        ...outer,
        orders: orders.with(node.axis, orders[node.axis] + node.order),
      });
    }
    if (node.kind === 'operator' && !fractional) {
      return collect(node.args[0], { ...outer, fractional: node.args[1] });
    }
    if (node.kind === 'apply' && (differentiated || !isPointwise(node))) {
      const {
        operation,
        args: [a, b],
      } = node;
      if (operation === 'negate') return collect(a, scaled(negate(coefficient)));
      if (operation === 'add' || operation === 'subtract') {
        collect(a, outer);
        return collect(b, operation === 'add' ? outer : scaled(negate(coefficient)));
      }
      if (operation === 'multiply' && isFixed(problem, a))
        return collect(b, scaled(multiply(coefficient, a)));
      if (operation === 'multiply' && isFixed(problem, b))
        return collect(a, scaled(multiply(coefficient, b)));
      if (operation === 'divide' && isFixed(problem, b))
        return collect(a, scaled(divide(coefficient, b)));
    }

    if (fractional ?? (differentiated && holdsField(problem, node))) {
      terms.push({ ...outer, operand: node });
    } else {
      const whole = orders.reduce<Expression>(
        (inner, order, axis) => derivative(inner, axis, order),
        node,
      );
      remainder.push(
        multiply(coefficient, differentiated ? exactDerivatives(problem, whole) : node),
      );
    }
  }

  collect(formula, { coefficient: constant(1), orders: problem.axes.map(() => 0) });
  return { terms, remainder: add(...remainder) };
}
