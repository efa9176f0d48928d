// Trees as sums of monomials, to prove that two of them are proportional whatever their symbols
// stand for. Anything that is not arithmetic is an atom.
import type { Expression } from '@nagumo/core';
import { createNumbering } from '../tree/numbering.js';
import { fold } from '../tree/walk.js';

/** coefficient · Π atom^exponent. Atoms that are built alike are the same object. */
export interface Monomial {
  readonly coefficient: number;
  readonly exponents: ReadonlyMap<Expression, number>;
}

export type Polynomial = readonly Monomial[];

/** Beyond this many terms, or atoms in a term, a tree counts as one atom. */
const mostTerms = 16;

/** Folded constants differ by rounding: 0.1·(V + 3) holds 0.30000000000000004. */
export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 16 * Number.EPSILON * Math.abs(a);
}

/** a·b, or a/b for a power of −1. */
export function combine(a: Monomial, b: Monomial, power: 1 | -1 = 1): Monomial {
  const exponents = new Map(a.exponents);
  for (const [atom, exponent] of b.exponents) {
    const total = (exponents.get(atom) ?? 0) + power * exponent;
    if (total === 0) exponents.delete(atom);
    else exponents.set(atom, total);
  }
  const coefficient = power === 1 ? a.coefficient * b.coefficient : a.coefficient / b.coefficient;
  return { coefficient, exponents };
}

function alike(a: Monomial, b: Monomial): boolean {
  if (a.exponents.size !== b.exponents.size) return false;
  for (const [atom, exponent] of a.exponents) if (b.exponents.get(atom) !== exponent) return false;
  return true;
}

function holds(p: Polynomial, term: Monomial): boolean {
  return p.some((other) => nearlyEqual(other.coefficient, term.coefficient) && alike(other, term));
}

function collect(terms: Polynomial): Polynomial {
  const sums: Monomial[] = [];
  for (const term of terms) {
    const i = sums.findIndex((sum) => alike(sum, term));
    if (i < 0) sums.push(term);
    else sums[i] = { ...term, coefficient: sums[i].coefficient + term.coefficient };
  }
  return sums.filter((sum) => sum.coefficient !== 0);
}

const negated = (p: Polynomial): Polynomial =>
  p.map((term) => ({ ...term, coefficient: -term.coefficient }));

function expand(node: Expression, [p, q]: Polynomial[]): Polynomial | undefined {
  if (node.kind === 'constant') return collect([{ coefficient: node.value, exponents: new Map() }]);
  if (node.kind !== 'apply') return undefined;
  switch (node.operation) {
    case 'negate':
      return negated(p);
    case 'add':
      return collect([...p, ...q]);
    case 'subtract':
      return collect([...p, ...negated(q)]);
    case 'multiply':
      if (p.length * q.length > mostTerms) return undefined;
      return collect(p.flatMap((a) => q.map((b) => combine(a, b))));
    case 'divide':
      return q.length === 1 ? p.map((a) => combine(a, q[0], -1)) : undefined;
    default:
      return undefined;
  }
}

const isManageable = ({ coefficient, exponents }: Monomial): boolean =>
  Number.isFinite(coefficient) && exponents.size <= mostTerms;

export function createExpander(spend: (steps: number) => void): (tree: Expression) => Polynomial {
  const numberOf = createNumbering();
  const atoms = new Map<number, Expression>();
  const known = new Map<Expression, Polynomial>();

  function expandOrAtom(node: Expression, args: Polynomial[]): Polynomial {
    const terms = expand(node, args);
    spend(terms?.length ?? 1);
    if (terms && terms.length <= mostTerms && terms.every(isManageable)) return terms;
    const atom = atoms.get(numberOf(node)) ?? node;
    atoms.set(numberOf(node), atom);
    return [{ coefficient: 1, exponents: new Map([[atom, 1]]) }];
  }

  return (tree) => fold(tree, expandOrAtom, known);
}

/**
 * The monomial k with p = k·q, if p and q have a zero in common.
 * Any two monomials have such a ratio, so for them it must be a number.
 */
export function ratioOf(p: Polynomial, q: Polynomial): Monomial | undefined {
  if (p.length !== q.length || p.length === 0) return undefined;
  if (p.length === 1 && !alike(p[0], q[0])) return undefined;
  return p
    .map((candidate) => combine(candidate, q[0], -1))
    .find((ratio) => q.every((term) => holds(p, combine(ratio, term))));
}

/** The sum k with p = k·q, if p vanishes wherever q does, as a·V + b·V does with V. */
export function quotientOf(p: Polynomial, q: Polynomial): Polynomial | undefined {
  if (q.length === 0 || p.length <= q.length) return undefined;
  const isInP = (term: Monomial): boolean => holds(p, term);
  const quotient = p
    .map((candidate) => combine(candidate, q[0], -1))
    .filter((ratio) => q.every((term) => isInP(combine(ratio, term))));
  const product = collect(quotient.flatMap((ratio) => q.map((term) => combine(ratio, term))));
  if (product.length !== p.length || !product.every(isInP)) return undefined;
  // A single term divides anything, at the price of a pole.
  const hasPole = ({ exponents }: Monomial): boolean =>
    [...q[0].exponents.keys()].some((atom) => (exponents.get(atom) ?? 0) < 0);
  return q.length === 1 && quotient.some(hasPole) ? undefined : quotient;
}
