import type { Expression } from '@nagumo/core';
import { add, apply, constant, fold, multiply, symbolsOf } from '@nagumo/equations';

/** coefficient · Π factors. A factor in several variables is one that no identity separates. */
export interface Product {
  readonly coefficient: number;
  readonly factors: readonly Expression[];
}

type Sum = readonly Product[];

/** A formula whose expansion would be longer is left whole. */
const MOST_PRODUCTS = 256;

const whole = (node: Expression): Sum => {
  if (node.kind !== 'constant') return [{ coefficient: 1, factors: [node] }];
  return node.value === 0 ? [] : [{ coefficient: node.value, factors: [] }];
};

const scaled = (sum: Sum, scale: number): Sum =>
  sum.map(({ coefficient, factors }) => ({ coefficient: scale * coefficient, factors }));

const times = (a: Sum, b: Sum): Sum =>
  a.flatMap((p) =>
    b.map((q) => ({
      coefficient: p.coefficient * q.coefficient,
      factors: [...p.factors, ...q.factors],
    })),
  );

const formulaOf = ({ coefficient, factors }: Product): Expression =>
  multiply(coefficient, ...factors);

/** The summands gathered by the variables that they hold. */
function summands(sum: Sum): Expression[] {
  const byVariables = new Map<string, Expression>();
  for (const formula of sum.map(formulaOf)) {
    const key = [...symbolsOf(formula)].sort().join();
    byVariables.set(key, add(byVariables.get(key) ?? 0, formula));
  }
  return [...byVariables.values()];
}

/** f(a·b) = f(a)·f(b), for a sum that is one product. */
function factorwise(sum: Sum, f: (factor: Expression) => Expression): Sum | undefined {
  if (sum.length !== 1) return undefined;
  const [{ coefficient, factors }] = sum;
  return [constant(coefficient), ...factors].map((factor) => whole(f(factor))).reduce(times);
}

function power(base: Sum, exponent: number): Sum | undefined {
  const isWhole = Number.isInteger(exponent);
  if (base.length === 1) {
    // Where a fractional power of a product is real, it is that of the factors' sizes.
    return factorwise(base, (f) => apply('power', isWhole ? f : apply('abs', f), exponent));
  }
  if (!isWhole || exponent < 1 || base.length ** exponent > MOST_PRODUCTS) return undefined;
  return Array.from({ length: exponent }, () => base).reduce(times);
}

/** exp(a + b) = exp(a)·exp(b) */
const exponential = (sum: Sum): Sum =>
  summands(sum).reduce((result, a) => times(result, whole(apply('exp', a))), whole(constant(1)));

/** By the addition theorems. */
function sineAndCosine(sum: Sum): { sin: Sum; cos: Sum } | undefined {
  const angles = summands(sum);
  if (2 ** angles.length > MOST_PRODUCTS) return undefined;
  let [sin, cos] = [whole(constant(0)), whole(constant(1))];
  for (const angle of angles) {
    const [s, c] = [whole(apply('sin', angle)), whole(apply('cos', angle))];
    [sin, cos] = [
      [...times(sin, c), ...times(cos, s)],
      [...times(cos, c), ...scaled(times(sin, s), -1)],
    ];
  }
  return { sin, cos };
}

function expansion(node: Expression, [a, b, c]: Sum[]): Sum | undefined {
  if (node.kind !== 'apply') return undefined;
  const [first, second] = node.args;
  switch (node.operation) {
    case 'add':
      return [...a, ...b];
    case 'subtract':
      return [...a, ...scaled(b, -1)];
    case 'negate':
      return scaled(a, -1);
    case 'multiply':
      return times(a, b);
    case 'divide':
      return times(a, power(b, -1) ?? whole(apply('divide', 1, second)));
    case 'power':
      if (second.kind === 'constant') return power(a, second.value);
      if (first.kind !== 'constant' || first.value <= 0) return undefined;
      return exponential(scaled(b, Math.log(first.value)));
    case 'sqrt':
      return power(a, 0.5);
    case 'abs':
      return factorwise(a, (factor) => apply('abs', factor));
    case 'exp':
      return exponential(a);
    case 'sin':
    case 'cos':
      return sineAndCosine(a)?.[node.operation];
    case 'if':
      return [
        ...times(whole(apply('if', first, 1, 0)), b),
        ...times(whole(apply('if', first, 0, 1)), c),
      ];
    default:
      return undefined;
  }
}

/** A formula without parameters as a sum of products, whose factors hold as few variables as can be. */
export function separate(formula: Expression): Sum {
  return fold<{ sum: Sum; variables: Set<string> }>(formula, (node, args) => {
    const own = node.kind === 'symbol' ? [node.name] : [];
    const variables = new Set([...own, ...args.flatMap((arg) => [...arg.variables])]);
    const sums = args.map((arg) => arg.sum);
    const sum = variables.size > 1 ? expansion(node, sums) : undefined;
    return { sum: sum && sum.length <= MOST_PRODUCTS ? sum : whole(node), variables };
  }).sum;
}
