// The pointwise functions of problem text. Those that are no Operation are written in Operations.
import type { Expression, Operation } from '@nagumo/core';
import { add, apply, divide, isConstant, multiply, negate, subtract } from '../tree/build.js';

export interface PointwiseFunction {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  readonly build: (args: Expression[]) => Expression;
}

/** Beyond this, x² + 1 rounds to x². */
const large = 1e8;

/** f(x) for an odd f that is given for x ≥ 0. Unlike sign(x)·f(|x|), it has its slope at 0. */
function odd(x: Expression, f: (magnitude: Expression) => Expression): Expression {
  const sign = apply('if', apply('less', x, 0), -1, 1);
  return multiply(sign, f(multiply(sign, x)));
}

/** log(1 + excess), which tends to log 2x for large x, where the excess would overflow. */
function inverseHyperbolic(x: Expression, excess: Expression): Expression {
  const asymptote = add(apply('log', x), Math.LN2);
  return apply('if', apply('less', large, x), asymptote, apply('log1p', excess));
}

function asinh(x: Expression): Expression {
  return odd(x, (a) => {
    const square = multiply(a, a);
    return inverseHyperbolic(a, add(a, divide(square, add(1, apply('sqrt', add(1, square))))));
  });
}

function acosh(x: Expression): Expression {
  const above = subtract(x, 1);
  const root = multiply(apply('sqrt', above), apply('sqrt', add(x, 1)));
  return inverseHyperbolic(x, add(above, root));
}

/** Smooth functions that are computed piecewise. They keep their names until a tree is finished. */
const piecewise = new Map<string, (x: Expression) => Expression>([
  ['asinh', asinh],
  ['acosh', acosh],
  ['cbrt', (x) => odd(x, (a) => apply('power', a, 1 / 3))],
]);

export const isPiecewise = (node: Expression): boolean =>
  node.kind === 'operator' && piecewise.has(node.name);

export function expandPiecewise(node: Expression): Expression {
  return (node.kind === 'operator' && piecewise.get(node.name)?.(node.args[0])) || node;
}

export function power(base: Expression, exponent: Expression): Expression {
  return isConstant(base, Math.E) ? apply('exp', exponent) : apply('power', base, exponent);
}

const fixed = (count: number, build: (...args: Expression[]) => Expression): PointwiseFunction => ({
  arity: [count, count],
  build: (args) => build(...args),
});

const direct = (count: number, operation: Operation): [string, PointwiseFunction] => [
  operation,
  fixed(count, (...args) => apply(operation, ...args)),
];

const byName = (name: string): [string, PointwiseFunction] => [
  name,
  fixed(1, (x) => ({ kind: 'operator', name, args: [x] })),
];

const chained = (operation: Operation): PointwiseFunction => ({
  arity: [2, Infinity],
  build: (args) => args.reduce((a, b) => apply(operation, a, b)),
});

// prettier-ignore
const unary: Operation[] = [
  'abs', 'sign', 'floor', 'ceil', 'round', 'sqrt', 'exp', 'expm1', 'exprel', 'log', 'log1p', 'erf',
  'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh',
];

export const pointwiseFunctions: ReadonlyMap<string, PointwiseFunction> = new Map([
  ...unary.map((operation) => direct(1, operation)),
  direct(2, 'mod'),
  direct(2, 'atan2'),
  direct(3, 'if'),
  ['min', chained('min')],
  ['max', chained('max')],
  ['pow', fixed(2, power)],
  ['ln', fixed(1, (x) => apply('log', x))],
  ['log10', fixed(1, (x) => divide(apply('log', x), Math.LN10))],
  ['log2', fixed(1, (x) => divide(apply('log', x), Math.LN2))],
  ['sech', fixed(1, (x) => divide(1, apply('cosh', x)))],
  ...[...piecewise.keys()].map(byName),
  ['atanh', fixed(1, (x) => divide(subtract(apply('log1p', x), apply('log1p', negate(x))), 2))],
  ['heaviside', fixed(1, (x) => apply('lessOrEqual', 0, x))],
  ['clamp', fixed(3, (x, low, high) => apply('min', apply('max', x, low), high))],
  [
    'hypot',
    {
      arity: [2, Infinity],
      build: (args) =>
        apply(
          'sqrt',
          args.reduce((sum, x) => add(sum, multiply(x, x)), add()),
        ),
    },
  ],
]);

export const constants: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);
