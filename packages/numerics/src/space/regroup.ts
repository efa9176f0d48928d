// An explicit stage y + h·(D·(Σ neighbours − 4y) − k·y + …) spends most of its time on additions.
// Written as hD·Σ neighbours + (1 − 4hD − hk)·y + …, it has a quarter fewer. The weights are rounded
// once for all nodes, so a conserved sum may drift by about one rounding error a step.
import type { Expression } from '@nagumo/core';
import {
  add,
  constant,
  divide,
  fold,
  multiply,
  negate,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import type { Reading, Writing } from './scope.js';

/** Weights that are the same at all nodes, by what they multiply. A symbol goes by its name. */
type Terms = Map<Expression | string, Expression>;

const ONE = constant(1);

function reweighted(terms: Terms, change: (weight: Expression) => Expression): Terms {
  return new Map([...terms].map(([part, weight]) => [part, change(weight)]));
}

/** Writes formulas as weighted sums, opening only the brackets that hold one of some reads. */
class Expansion {
  /** The reads that turned up in more than one term. */
  readonly repeated = new Set<string>();

  constructor(
    private readonly varies: (node: Expression) => boolean,
    private readonly isWanted: (read: string) => boolean,
  ) {}

  termsOf(formula: Expression): Terms {
    return fold<Terms>(formula, (node, args) => {
      if (!this.varies(node)) return new Map([[ONE, node]]);
      if (node.kind === 'symbol') return new Map([[node.name, ONE]]);
      const terms = this.opened(node, args);
      const parts = [...(terms?.keys() ?? [])];
      const worthwhile = parts.some((part) => typeof part === 'string' && this.isWanted(part));
      return terms && worthwhile ? terms : new Map([[node, ONE]]);
    });
  }

  private opened(node: Expression, [left, right]: Terms[]): Terms | undefined {
    if (node.kind !== 'apply') return undefined;
    const [a, b] = node.args;
    switch (node.operation) {
      case 'add':
        return this.merged(left, right);
      case 'subtract':
        return this.merged(left, reweighted(right, negate));
      case 'negate':
        return reweighted(left, negate);
      case 'multiply':
        if (!this.varies(a)) return reweighted(right, (weight) => multiply(a, weight));
        return this.varies(b) ? undefined : reweighted(left, (weight) => multiply(weight, b));
      case 'divide':
        return this.varies(b) ? undefined : reweighted(left, (weight) => divide(weight, b));
      default:
        return undefined;
    }
  }

  private merged(left: Terms, right: Terms): Terms {
    const terms = new Map(left);
    for (const [part, weight] of right) {
      if (typeof part === 'string' && terms.has(part)) this.repeated.add(part);
      terms.set(part, add(terms.get(part) ?? 0, weight));
    }
    return terms;
  }
}

function collect(formula: Expression, reads: ReadonlyMap<string, Reading>): Expression {
  const known = new Map<Expression, boolean>();
  const varies = (root: Expression): boolean =>
    fold(
      root,
      (node, args) => (node.kind === 'symbol' ? reads.has(node.name) : args.includes(true)),
      known,
    );
  const isCentral = (name: string): boolean => reads.get(name)?.shift === undefined;

  const survey = new Expansion(varies, isCentral);
  survey.termsOf(formula);
  const isCollected = (part: Expression | string): boolean =>
    typeof part === 'string' && isCentral(part) && survey.repeated.has(part);
  const terms = [...new Expansion(varies, isCollected).termsOf(formula)];
  // The terms of the size of y come last, so that the small ones are not rounded against them.
  // A uniform term comes first, so that every product can be added by a fused multiply-add.
  const rank = (part: Expression | string): number =>
    part === ONE ? -1 : Number(isCollected(part));
  terms.sort(([a], [b]) => rank(a) - rank(b));
  return add(
    ...terms.map(([part, weight]) =>
      multiply(weight, typeof part === 'string' ? symbol(part) : part),
    ),
  );
}

/** Collects like terms in a stage that only adds stencils to vectors. Others stay as written. */
export function regroupUpdates(
  writings: readonly Writing[],
  reads: ReadonlyMap<string, Reading>,
): readonly Writing[] {
  const isUpdate = ({ formula }: Writing): boolean => {
    const first = formula.kind === 'apply' && formula.operation === 'add' && formula.args[0];
    return first && first.kind === 'symbol' && reads.has(first.name);
  };
  const hasStencil = ({ formula }: Writing): boolean =>
    [...symbolsOf(formula)].some((name) => reads.get(name)?.shift);
  if (!writings.every(isUpdate) || !writings.some(hasStencil)) return writings;
  return writings.map((writing) => ({
    ...writing,
    formula: collect(writing.formula, reads),
    mayContract: true,
  }));
}
