import type { Expression, Problem } from '@nagumo/core';
import { constant, fold, isConstant, withArguments } from '@nagumo/equations';

/** One formula for each field in each part. The parts sum to the equations. */
export interface SteadySplit {
  readonly linear: Expression[];
  readonly rest: Expression[];
}

interface Parts {
  readonly linear: Expression;
  readonly rest: Expression;
}

const ZERO = constant(0);

/**
 * Separates the terms that are linear in the fields, with coefficients that may vary in space but
 * not in time. Terms without a derivative count only under `linear: all`.
 */
export function steadySplit(problem: Problem): SteadySplit {
  const fields = new Set(problem.fields.map(({ name }) => name));
  const steadiness = new Map<Expression, boolean>();
  const varies = (node: Expression): boolean =>
    node.kind === 'symbol' && (node.name === 't' || fields.has(node.name));
  const isSteady = (tree: Expression): boolean =>
    fold(tree, (node, args) => !varies(node) && !args.includes(false), steadiness);

  /** The arguments in which the operation is linear, the others being coefficients. */
  function linearSlots({ operation, args }: Expression & { kind: 'apply' }): number[] {
    if (['add', 'subtract', 'negate'].includes(operation)) return [...args.keys()];
    if (operation === 'if' && isSteady(args[0])) return [1, 2];
    if (operation === 'multiply' && isSteady(args[0])) return [1];
    return ['multiply', 'divide'].includes(operation) && isSteady(args[1]) ? [0] : [];
  }

  const known = { withBare: new Map<Expression, Parts>(), without: new Map<Expression, Parts>() };

  /** `bare` says whether a field without a derivative is a term, as it is under a derivative. */
  function split(tree: Expression, bare: boolean): Parts {
    function splitNode(node: Expression, inner: Parts[]): Parts {
      if (node.kind === 'symbol' && bare && fields.has(node.name)) {
        return { linear: node, rest: ZERO };
      }
      if (node.kind !== 'apply' && node.kind !== 'derivative') return { linear: ZERO, rest: node };
      const slots = node.kind === 'apply' ? linearSlots(node) : [0];
      const parts = node.kind === 'apply' ? inner : [split(node.args[0], true)];
      if (slots.every((i) => isConstant(parts[i].linear, 0))) return { linear: ZERO, rest: node };
      const rebuilt = (part: keyof Parts): Expression =>
        withArguments(
          node,
          node.args.map((arg, i) => (slots.includes(i) ? parts[i][part] : arg)),
        );
      return { linear: rebuilt('linear'), rest: rebuilt('rest') };
    }
    return fold(tree, splitNode, bare ? known.withBare : known.without);
  }

  const all = problem.solver.linear === 'all';
  const parts = problem.fields.map(({ equation }) => split(equation, all));
  return { linear: parts.map(({ linear }) => linear), rest: parts.map(({ rest }) => rest) };
}
