// Products and quotients as flat lists.
import type { Expression } from '@nagumo/core';
import { apply, constant } from '../tree/build.js';
import type { Monomial } from './polynomial.js';

export interface Factor {
  readonly tree: Expression;
  /** 1 above the line, −1 below it. */
  readonly side: number;
}

const mostFactors = 48;
const highestPower = 4;

/** The factors one level down, if the node is a product, a quotient, a sign or a small power. */
export function directFactors(node: Expression): Factor[] | undefined {
  if (node.kind !== 'apply') return undefined;
  const [a, b] = node.args;
  const first = { tree: a, side: 1 };
  switch (node.operation) {
    case 'multiply':
      return [first, { tree: b, side: 1 }];
    case 'divide':
      return [first, { tree: b, side: -1 }];
    case 'negate':
      return [first, { tree: constant(-1), side: 1 }];
    case 'power': {
      const n = b.kind === 'constant' ? b.value : NaN;
      if (!Number.isInteger(n) || Math.abs(n) > highestPower) return undefined;
      return Array.from({ length: Math.abs(n) }, () => ({ tree: a, side: Math.sign(n) }));
    }
    default:
      return undefined;
  }
}

/** In the order written. In a very long product, some stay products themselves. */
export function factorsOf(tree: Expression, side = 1): Factor[] {
  const factors = [{ tree, side }];
  for (let i = 0; i < factors.length && factors.length < mostFactors;) {
    const outer = factors[i];
    const inner = directFactors(outer.tree);
    if (inner) factors.splice(i, 1, ...inner.map((f) => ({ ...f, side: f.side * outer.side })));
    else i++;
  }
  return factors;
}

export function factorsOfMonomial({ coefficient, exponents }: Monomial, side: number): Factor[] {
  const powers = [...exponents].map(([atom, exponent]) => ({
    tree: apply('power', atom, Math.abs(exponent)),
    side: side * Math.sign(exponent),
  }));
  return [{ tree: constant(coefficient), side }, ...powers];
}

/** The numbers come first, as one. */
export function productOf(factors: readonly Factor[]): Expression {
  const numbers = factors.filter(({ tree }) => tree.kind === 'constant');
  const others = factors.filter(({ tree }) => tree.kind !== 'constant');
  return [...numbers, ...others].reduce(
    (product, { tree, side }) => apply(side > 0 ? 'multiply' : 'divide', product, tree),
    constant(1),
  );
}
