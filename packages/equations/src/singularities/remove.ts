// Removable singularities. A factor c·(exp E − 1) is c·E·exprel E, and sin E is E·sinc E. Where a
// factor of E is proportional to one across the fraction line, the two cancel and no 0/0 is left.
import type { Expression } from '@nagumo/core';
import { add, apply, divide, multiply, negate, subtract } from '../tree/build.js';
import { argumentsOf, fold, withArguments } from '../tree/walk.js';
import { directFactors, factorsOf, factorsOfMonomial, productOf, type Factor } from './factors.js';
import {
  combine,
  createExpander,
  nearlyEqual,
  quotientOf,
  ratioOf,
  type Polynomial,
} from './polynomial.js';

/** A tree that equals argument · regular, where the regular part has no zero at argument = 0. */
interface SimpleZero {
  readonly argument: Expression;
  readonly regular: Expression;
}

const isOperation = (
  node: Expression,
  ...names: string[]
): node is Expression & { kind: 'apply' } =>
  node.kind === 'apply' && names.includes(node.operation);

/**
 * Writes out the sinc nodes that the remover leaves, lest it find their quotient again.
 * Near 0 the Taylor series keeps the derivative accurate too.
 */
export function expandSinc(node: Expression): Expression {
  if (node.kind !== 'operator' || node.name !== 'sinc') return node;
  const [x] = node.args;
  const square = multiply(x, x);
  const series = [110, 72, 42, 20, 6].reduce<Expression | number>(
    (inner, divisor) => subtract(1, multiply(divide(square, divisor), inner)),
    1,
  );
  return apply('if', apply('less', apply('abs', x), 0.1), series, divide(apply('sin', x), x));
}

/** What is left of a factor, whose terms are p, when q is taken out of it. */
function divideFactor({ side }: Factor, p: Polynomial, q: Polynomial): Factor[] | undefined {
  const ratio = ratioOf(p, q);
  if (ratio) return factorsOfMonomial(ratio, side);
  const terms = quotientOf(p, q)?.map((term) => productOf(factorsOfMonomial(term, 1)));
  return terms && [{ tree: add(...terms), side }];
}

/** A pass over trees. Whatever has no such quotient stays as it was written. */
export function createSingularityRemover(
  spend: (steps: number) => void,
): (tree: Expression) => Expression {
  const polynomialOf = createExpander(spend);
  const rewritten = new Map<Expression, Expression>();
  /** Arithmetic on an exponential or a sine: nothing else is worth expanding. */
  const suspects = new Set<Expression>();

  function zeroOf(tree: Expression): SimpleZero | undefined {
    if (isOperation(tree, 'sin')) {
      const regular: Expression = { kind: 'operator', name: 'sinc', args: tree.args };
      return { argument: tree.args[0], regular };
    }
    if (isOperation(tree, 'expm1')) {
      return { argument: tree.args[0], regular: apply('exprel', tree.args[0]) };
    }
    const terms = isOperation(tree, 'add', 'subtract') ? polynomialOf(tree) : [];
    if (terms.length !== 2) return undefined;
    for (const [first, second] of [terms, [terms[1], terms[0]]]) {
      // first + second = −second·(exp E − 1), if first/second = −exp E.
      const { coefficient, exponents } = combine(first, second, -1);
      if (!nearlyEqual(coefficient, -1) || exponents.size !== 1) return undefined;
      const [[atom, exponent]] = exponents;
      if (exponent !== 1 || !isOperation(atom, 'exp')) continue;
      const scale = negate(productOf(factorsOfMonomial(second, 1)));
      return { argument: atom.args[0], regular: multiply(scale, apply('exprel', atom.args[0])) };
    }
    return undefined;
  }

  /** Cancels `own` against one of the factors, which is replaced by their ratio. */
  function cancel(own: Factor, factors: Factor[]): boolean {
    if (own.tree.kind === 'constant') return false;
    const terms = polynomialOf(own.tree);
    for (const [i, other] of factors.entries()) {
      if (other.side === own.side) continue;
      spend(terms.length / 4);
      const replacement = divideFactor(other, polynomialOf(other.tree), terms);
      if (!replacement) continue;
      factors.splice(i, 1, ...replacement);
      return true;
    }
    return false;
  }

  function withoutSingularity(product: Expression): Expression | undefined {
    const written = factorsOf(product).map(({ tree, side }) => ({
      tree: rewritten.get(tree) ?? tree,
      side,
    }));
    spend(written.length / 4);
    const factors = [...written];
    let changed = false;
    for (const factor of written) {
      const zero = suspects.has(factor.tree) && zeroOf(factor.tree);
      if (!zero || !factors.includes(factor)) continue;
      const others = factors.filter((other) => other !== factor);
      const own = factorsOf(zero.argument, factor.side);
      const left = own.filter((part) => part.side !== factor.side || !cancel(part, others));
      if (left.length === own.length) continue;
      factors.splice(0, Infinity, ...others, ...left, ...factorsOf(zero.regular, factor.side));
      changed = true;
    }
    return changed ? productOf(factors) : undefined;
  }

  function rewrite(node: Expression, args: Expression[]): Expression {
    const isProduct = directFactors(node) !== undefined;
    const isArithmetic = isProduct || isOperation(node, 'add', 'subtract');
    const isSuspect =
      isOperation(node, 'exp', 'expm1', 'sin') ||
      (isArithmetic && argumentsOf(node).some((arg) => suspects.has(arg)));
    // A product is taken apart as written, so that all its factors get their chance to cancel.
    const regular = isProduct && isSuspect ? withoutSingularity(node) : undefined;
    const result = regular ?? withArguments(node, args);
    if (isSuspect) suspects.add(node).add(result);
    return result;
  }

  return (tree) => fold(tree, rewrite, rewritten);
}
