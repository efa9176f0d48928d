// Fused multiply-adds, for the outputs that allow them. They are made from the formula's outermost
// sum alone, so the vector functions, whose error terms rely on each rounding, stay as they are.
import type { Expression } from '@nagumo/core';
import { difference, multiplyAdd, negation, sum } from './arithmetic.js';
import { Level, type Graph, type Vector } from './graph.js';

interface Term {
  readonly sign: 1 | -1;
  readonly formula: Expression;
}

/** The terms of ((a ± b) ± c) ± …, from the left. */
function termsOf(formula: Expression): Term[] {
  const terms: Term[] = [];
  let rest = formula;
  while (rest.kind === 'apply' && (rest.operation === 'add' || rest.operation === 'subtract')) {
    terms.push({ sign: rest.operation === 'add' ? 1 : -1, formula: rest.args[1] });
    rest = rest.args[0];
  }
  terms.push({ sign: 1, formula: rest });
  return terms.reverse();
}

/** A sum of terms, each product added to those before it without being rounded first. */
export function contractedSum(
  g: Graph,
  formula: Expression,
  valueOf: (part: Expression) => Vector,
): Vector {
  const [first, ...others] = termsOf(formula);
  return others.reduce((total, { sign, formula: term }) => {
    const value = valueOf(term);
    const isProduct = term.kind === 'apply' && term.operation === 'multiply';
    if (!isProduct || value.level < Level.Node) {
      return sign > 0 ? sum(g, total, value) : difference(g, total, value);
    }
    const [a, b] = term.args.map(valueOf);
    return multiplyAdd(g, sign > 0 ? a : negation(g, a), b, total);
  }, valueOf(first.formula));
}
