// What spaces, integrators and analyses ask of a problem's formulas.
import type { Expression, Problem } from '@nagumo/core';
import { argumentsOf, constant, fold, symbolsOf, withArguments } from '@nagumo/equations';

/** Whether it holds no symbols but parameters, and so is one number for the whole run. */
export function isFixed({ parameters }: Problem, formula: Expression): boolean {
  return [...symbolsOf(formula)].every((name) => Object.hasOwn(parameters, name));
}

/** The indices of the fields in a formula. */
export function fieldsIn({ fields }: Problem, formula: Expression): number[] {
  const names = symbolsOf(formula);
  return [...fields.keys()].filter((field) => names.has(fields[field].name));
}

export function holdsField(problem: Problem, formula: Expression): boolean {
  return fieldsIn(problem, formula).length > 0;
}

/** The data of every wall, for every field. */
export function wallFormulas({ axes }: Problem): Expression[] {
  return axes.flatMap(({ walls }) => walls?.flat() ?? []).map(({ data }) => data);
}

/** The highest order of derivative, along one axis if it is given. Nested ones count together. */
export function derivativeOrder(formula: Expression, axis?: number): number {
  return fold<number>(formula, (node, args) => {
    const counts = node.kind === 'derivative' && (axis === undefined || node.axis === axis);
    return (counts ? node.order : 0) + Math.max(0, ...args);
  });
}

/** Derivatives and fractional Laplacians of a uniform state vanish, and it is its own mean. */
export function onUniformState(formula: Expression): Expression {
  return fold<Expression>(formula, (node, args) => {
    if (node.kind === 'operator') return node.name === 'mean' ? args[0] : constant(0);
    return node.kind === 'derivative' ? constant(0) : withArguments(node, args);
  });
}

/** Replaces nodes from the top down, and does not look inside those that it replaces. */
export function replaceOutermost(
  formula: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  const known = new Map<Expression, Expression>();
  const reached = new Set([formula]);
  for (const node of reached) {
    const replacement = replace(node);
    if (replacement) known.set(node, replacement);
    else for (const arg of argumentsOf(node)) reached.add(arg);
  }
  return fold(formula, withArguments, known);
}
