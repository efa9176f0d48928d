import type { Expression, OptionSpec, Problem } from '@nagumo/core';
import {
  add,
  contains,
  derivative,
  format,
  multiply,
  splitLinear,
  symbol,
  type LinearSplit,
  type LinearTerm,
} from '@nagumo/equations';

/** The option of every space that says what goes into L. */
export const linearOption: OptionSpec = {
  summary: 'which linear terms form L: those with derivatives (the default in space) or all',
  takes: ['derivatives', 'all'],
};

/** u′ = Lu + N(t, u), where L has constant coefficients. */
export function splitOf(problem: Problem): LinearSplit {
  const linear = problem.solver.linear ?? (problem.axes.length > 0 ? 'derivatives' : 'all');
  return splitLinear(problem, { reactions: linear === 'all' });
}

function termFormula(problem: Problem, term: LinearTerm): Expression {
  const field = symbol(problem.fields[term.column].name);
  let operand = term.orders.reduce((inner, order, axis) => derivative(inner, axis, order), field);
  if (term.fractional) {
    operand = { kind: 'operator', name: 'fractional_laplacian', args: [operand, term.fractional] };
  }
  return multiply(term.coefficient, operand);
}

/** The terms' sum in each field's equation. */
export function linearFormulas(problem: Problem, terms: readonly LinearTerm[]): Expression[] {
  return problem.fields.map((_, row) =>
    add(...terms.filter((term) => term.row === row).map((term) => termFormula(problem, term))),
  );
}

/** Moves the terms that fail the test from L to N. */
export function keepTerms(
  problem: Problem,
  { terms, rest }: LinearSplit,
  test: (term: LinearTerm) => boolean,
): LinearSplit {
  const moved = linearFormulas(
    problem,
    terms.filter((term) => !test(term)),
  );
  return { terms: terms.filter(test), rest: rest.map((formula, row) => add(formula, moved[row])) };
}

export const isPointwise = (formula: Expression): boolean =>
  !contains(formula, ({ kind }) => kind === 'derivative' || kind === 'operator');

/** The name of an operator in the equations that is not among the known ones. */
export function unknownOperator(problem: Problem, known: readonly string[]): string | undefined {
  let found: string | undefined;
  for (const { equation } of problem.fields) {
    contains(equation, (node) => {
      if (node.kind === 'operator' && !known.includes(node.name)) found = node.name;
      return false;
    });
  }
  return found;
}

/** Each equation's linear part and its rest, as text. */
export function describeSplit(problem: Problem): { field: string; linear: string; rest: string }[] {
  if (problem.constraints) {
    return problem.constraints.map(({ gives, formula }, row) => {
      const field = problem.fields[row].name;
      const left = { rate: `dt(${field})`, value: field, zero: '0' }[gives];
      return { field, linear: '0', rest: `${left} = ${format(formula)}` };
    });
  }
  const { terms, rest } = splitOf(problem);
  const linear = linearFormulas(problem, terms);
  const dimension = problem.axes.length;
  return problem.fields.map(({ name }, row) => ({
    field: name,
    linear: format(linear[row], { dimension }),
    rest: format(rest[row], { dimension }),
  }));
}
