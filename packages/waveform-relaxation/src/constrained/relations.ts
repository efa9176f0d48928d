// A problem's relations as residuals in the entries of a record, after Jiang (2004).
import type { Expression, Problem, Relation } from '@nagumo/core';
import {
  argumentsOf,
  contains,
  fold,
  substitute,
  subtract,
  withArguments,
} from '@nagumo/equations';
import { entry, offsetOf, recordLayout, TIME, type RecordLayout } from './record.js';

export interface Integral {
  /** The relation that holds it. */
  readonly row: number;
  /** Entries stand for their values at the past time s, and the symbol t for the present. */
  readonly integrand: Expression;
}

export interface Relations {
  readonly layout: RecordLayout;
  readonly kinds: readonly Relation['gives'][];
  /** By field, the entry that its relation decides: its rate, or else its value. */
  readonly unknowns: readonly number[];
  readonly residuals: readonly Expression[];
  readonly integrals: readonly Integral[];
}

/** Whether the formula of one field sees the new waveform of another. */
export type Sight = (row: number, field: number) => boolean;

const isOperator = (node: Expression, name: string): boolean =>
  node.kind === 'operator' && node.name === name;

function relationsIn({ constraints, fields }: Problem): readonly Relation[] {
  return constraints ?? fields.map(({ equation }) => ({ gives: 'rate', formula: equation }));
}

/** Whether it is a system f(x) = 0, in which time plays no part. */
export function isTimeless(problem: Problem): boolean {
  const isTime = (node: Expression): boolean =>
    (node.kind === 'symbol' && node.name === 't') || isOperator(node, 'integral');
  return relationsIn(problem).every(
    ({ gives, formula }) => gives !== 'rate' && !contains(formula, isTime),
  );
}

/** Without a sight nothing is old, not even inside old(…). The integrals' order is always the same. */
export function relationsOf(problem: Problem, sees?: Sight): Relations {
  const relations = relationsIn(problem);
  const fieldOf = new Map(problem.fields.map(({ name }, field) => [name, field]));
  const { value, rate, lag, integral: firstIntegral } = recordLayout(relations.length, 0);

  function lagged(formula: Expression): Expression {
    return substitute(formula, (name) => {
      const offset = offsetOf(name) ?? TIME;
      return sees && offset >= value && offset < value + lag ? entry(offset + lag) : undefined;
    });
  }

  function inEntries(formula: Expression, row: number): Expression {
    function seen(list: number, node: Expression): Expression {
      const field = node.kind === 'symbol' ? fieldOf.get(node.name) : undefined;
      if (field === undefined) return node;
      return entry(list + field + (sees?.(row, field) === false ? lag : 0));
    }
    return fold<Expression>(formula, (node, args) => {
      if (node.kind === 'symbol') return seen(value, node);
      if (isOperator(node, 'dt')) return seen(rate, argumentsOf(node)[0]);
      if (isOperator(node, 'past_time')) return entry(TIME);
      return isOperator(node, 'old') ? lagged(args[0]) : withArguments(node, args);
    });
  }

  // Integrals are numbered before the splitting, which may copy those that are shared.
  const integrals: Integral[] = [];
  function numbered(formula: Expression, row: number): Expression {
    return fold<Expression>(withLagInside(formula), (node, args) => {
      if (!isOperator(node, 'integral')) return withArguments(node, args);
      integrals.push({ row, integrand: inEntries(args[0], row) });
      return entry(firstIntegral + integrals.length - 1);
    });
  }

  const kinds = relations.map(({ gives }) => gives);
  const unknowns = kinds.map((gives, field) => (gives === 'rate' ? rate : value) + field);
  const residuals = relations.map(({ gives, formula }, row) => {
    const rightSide = inEntries(numbered(formula, row), row);
    return gives === 'zero' ? rightSide : subtract(entry(unknowns[row]), rightSide);
  });
  const layout = recordLayout(relations.length, integrals.length);
  return { layout, kinds, unknowns, residuals, integrals };
}

/** Within old(…), writes integral(h) as integral(old(h)). */
function withLagInside(formula: Expression): Expression {
  const lagIntegrands = (inner: Expression): Expression =>
    fold<Expression>(inner, (node, args) =>
      withArguments(
        node,
        isOperator(node, 'integral') ? [{ kind: 'operator', name: 'old', args }] : args,
      ),
    );
  return fold<Expression>(formula, (node, args) =>
    withArguments(node, isOperator(node, 'old') ? args.map(lagIntegrands) : args),
  );
}
