import type { Expression, Problem } from '@nagumo/core';
import { add, apply, constant, derivative, isConstant, negate } from './tree/build.js';
import { createNumbering } from './tree/numbering.js';
import { fold, withArguments } from './tree/walk.js';

/** coefficient · ∂^orders field[column], a term in the equation of field[row]. */
export interface LinearTerm {
  readonly row: number;
  readonly column: number;
  /** Holds parameters and constants only: no field, no axis, no `t`. */
  readonly coefficient: Expression;
  /** The order of the derivative along each axis. */
  readonly orders: number[];
  /** The α of a `fractional_laplacian` applied on top. */
  readonly fractional?: Expression;
}

/** equation[row] = Σ terms of that row + rest[row]. */
export interface LinearSplit {
  readonly terms: LinearTerm[];
  readonly rest: Expression[];
}

export interface SplitOptions {
  /** Whether linear terms without any derivative, such as −k·u, leave `rest` too. */
  readonly reactions: boolean;
}

type Term = Omit<LinearTerm, 'row'>;

interface Part {
  readonly terms: readonly Term[];
  readonly rest: Expression;
}

/** Whether a tree is pointwise and holds no symbols but these. */
function onlyOf(names: ReadonlySet<string>): (tree: Expression) => boolean {
  const known = new Map<Expression, boolean>();
  const allowed = (node: Expression): boolean =>
    node.kind === 'symbol'
      ? names.has(node.name)
      : node.kind !== 'derivative' && node.kind !== 'operator';
  return (tree) => fold(tree, (node, args) => allowed(node) && !args.includes(false), known);
}

function mapLinearly({ terms, rest }: Part, scale: (e: Expression) => Expression): Part {
  return {
    terms: terms.map((term) => ({ ...term, coefficient: scale(term.coefficient) })),
    rest: scale(rest),
  };
}

/**
 * Separates the part of the equations that is linear with constant coefficients.
 * Constant factors, constant divisors and derivatives are distributed over sums; products of
 * fields are not expanded. Whatever gives no term stays in `rest` as it was written.
 */
export function splitLinear(problem: Problem, { reactions }: SplitOptions): LinearSplit {
  const columns = new Map(problem.fields.map((field, column) => [field.name, column]));
  const parameters = Object.keys(problem.parameters);
  const isCoefficient = onlyOf(new Set(parameters));
  const isUniform = onlyOf(new Set([...parameters, 't']));
  const numberOf = createNumbering();
  const known = { withBare: new Map<Expression, Part>(), withoutBare: new Map<Expression, Part>() };

  function collect(terms: readonly Term[]): Term[] {
    const collected = new Map<string, Term>();
    for (const term of terms) {
      const key = `${term.column} ${term.orders.join()} ${term.fractional && numberOf(term.fractional)}`;
      const coefficient = add(collected.get(key)?.coefficient ?? 0, term.coefficient);
      collected.set(key, { ...term, coefficient });
    }
    return [...collected.values()];
  }

  function splitOperation(node: Expression & { kind: 'apply' }, parts: Part[]): Part | undefined {
    const { operation } = node;
    const [a, b] = node.args;
    if (operation === 'negate') return mapLinearly(parts[0], negate);
    if (operation === 'add' || operation === 'subtract') {
      const right = operation === 'add' ? parts[1] : mapLinearly(parts[1], negate);
      const rest = apply(operation, parts[0].rest, parts[1].rest);
      return { terms: collect([...parts[0].terms, ...right.terms]), rest };
    }
    if ((operation === 'multiply' || operation === 'divide') && isCoefficient(b)) {
      return mapLinearly(parts[0], (e) => apply(operation, e, b));
    }
    if (operation === 'multiply' && isCoefficient(a)) {
      return mapLinearly(parts[1], (e) => apply(operation, a, e));
    }
    return undefined;
  }

  function splitSpatial(node: Expression & { kind: 'derivative' | 'operator' }): Part | undefined {
    const [operand, alpha] = node.args;
    if (node.kind === 'operator' && node.name !== 'fractional_laplacian') return undefined;
    const { terms, rest } = split(operand, true);
    // Between walls a fractional power does not commute with what is applied to it.
    if (terms.some((term) => term.fractional)) return undefined;
    if (node.kind === 'derivative') {
      const raise = (order: number, axis: number): number =>
        axis === node.axis ? order + node.order : order;
      return {
        terms: terms.map((term) => ({ ...term, orders: term.orders.map(raise) })),
        rest: isUniform(rest) ? constant(0) : derivative(rest, node.axis, node.order),
      };
    }
    if (!isCoefficient(alpha)) return undefined;
    return {
      terms: terms.map((term) => ({ ...term, fractional: alpha })),
      // Between fixed-value walls the fractional Laplacian of a constant is not 0.
      rest: isConstant(rest, 0) ? rest : withArguments(node, [rest, alpha]),
    };
  }

  /** `bare` says whether a field without a derivative is a term, as it is under a derivative. */
  function split(tree: Expression, bare: boolean): Part {
    const splitNode = (node: Expression, parts: Part[]): Part | undefined => {
      if (node.kind === 'apply') return splitOperation(node, parts);
      if (node.kind === 'derivative' || node.kind === 'operator') return splitSpatial(node);
      const column = node.kind === 'symbol' && bare ? columns.get(node.name) : undefined;
      if (column === undefined) return undefined;
      const orders = problem.axes.map(() => 0);
      return { terms: [{ column, coefficient: constant(1), orders }], rest: constant(0) };
    };
    return fold<Part>(
      tree,
      (node, parts) => {
        const part = splitNode(node, parts);
        return part && part.terms.length > 0 ? part : { terms: [], rest: node };
      },
      bare ? known.withBare : known.withoutBare,
    );
  }

  const parts = problem.fields.map((field) => split(field.equation, reactions));
  const terms = parts.flatMap((part, row) => part.terms.map((term) => ({ row, ...term })));
  return {
    terms: terms.filter((term) => !isConstant(term.coefficient, 0)),
    rest: parts.map((part) => part.rest),
  };
}
