import { NagumoError, type Expression, type Operation } from '@nagumo/core';
import { add, apply, constant, divide, isConstant, multiply, negate, subtract } from './build.js';
import { fold } from './walk.js';

type Pointwise = (...args: number[]) => number;

const square = (a: Expression): Expression => multiply(a, a);

/**
 * exprel′ x = (eˣ − exprel x)/x. That cancels near 0, where Σ (n + 1) xⁿ/(n + 2)! takes over:
 * for |x| < ½ its sixteenth term is below the rounding error.
 */
function exprelSlope(x: Expression, value: Expression): Expression {
  const coefficients = [1 / 2];
  for (let n = 1; n < 15; n++) coefficients.push((coefficients[n - 1] * (n + 1)) / (n * (n + 2)));
  const series = coefficients.reduceRight((sum, c) => add(c, multiply(x, sum)), constant(0));
  const closedForm = divide(subtract(apply('exp', x), value), x);
  return apply('if', apply('less', apply('abs', x), 0.5), series, closedForm);
}

/** √(1 − x²), without cancellation at ±1. */
function cosineOfArcsine(x: Expression): Expression {
  return apply('sqrt', multiply(subtract(1, x), add(1, x)));
}

/** (aᵇ)′ = b·aᵇ⁻¹·a′ + aᵇ·log a·b′. Where 0·∞ would arise, each term takes its limit, 0. */
function powerRule(
  value: Expression,
  [a, b]: readonly Expression[],
  [da, db]: readonly Expression[],
): Expression {
  const byBase = multiply(b, apply('power', a, subtract(b, 1)));
  const byExponent = multiply(value, apply('log', a));
  return add(
    multiply(apply('if', apply('equal', b, 0), 0, byBase), da),
    multiply(apply('if', apply('equal', a, 0), 0, byExponent), db),
  );
}

/** The derivative of `value` = operation(args), given the derivatives of the arguments. */
function chainRule(
  operation: Operation,
  value: Expression,
  args: readonly Expression[],
  slopes: readonly Expression[],
): Expression {
  const [a, b] = args;
  const [da, db, dc] = slopes;
  switch (operation) {
    case 'add':
    case 'subtract':
    case 'negate':
      return apply(operation, ...slopes);
    case 'multiply':
      return add(multiply(da, b), multiply(a, db));
    case 'divide':
      return divide(subtract(da, multiply(value, db)), b);
    case 'power':
      return powerRule(value, args, slopes);
    case 'mod':
      return subtract(da, multiply(apply('floor', divide(a, b)), db));
    case 'min':
      return apply('if', apply('lessOrEqual', a, b), da, db);
    case 'max':
      return apply('if', apply('lessOrEqual', b, a), da, db);
    case 'atan2':
      return divide(subtract(multiply(b, da), multiply(a, db)), add(square(a), square(b)));
    case 'if':
      return apply('if', a, db, dc);
    case 'less':
    case 'lessOrEqual':
    case 'equal':
    case 'and':
    case 'or':
    case 'not':
    case 'sign':
    case 'floor':
    case 'ceil':
    case 'round':
      return constant(0);
    case 'abs':
      return multiply(apply('sign', a), da);
    case 'sqrt':
      return divide(da, multiply(2, value));
    case 'exp':
      return multiply(value, da);
    case 'expm1':
      return multiply(apply('exp', a), da);
    case 'exprel':
      return multiply(exprelSlope(a, value), da);
    case 'log':
      return divide(da, a);
    case 'log1p':
      return divide(da, add(1, a));
    case 'erf':
      return multiply(2 / Math.sqrt(Math.PI), apply('exp', negate(square(a))), da);
    case 'sin':
      return multiply(apply('cos', a), da);
    case 'cos':
      return negate(multiply(apply('sin', a), da));
    case 'tan':
      return multiply(add(1, square(value)), da);
    case 'asin':
      return divide(da, cosineOfArcsine(a));
    case 'acos':
      return negate(divide(da, cosineOfArcsine(a)));
    case 'atan':
      return divide(da, add(1, square(a)));
    case 'sinh':
      return multiply(apply('cosh', a), da);
    case 'cosh':
      return multiply(apply('sinh', a), da);
    case 'tanh':
      return multiply(subtract(1, square(value)), da);
  }
}

/** Balances the truncation error h² against the rounding error ε/h. */
const relativeStep = Math.cbrt(Number.EPSILON);

function centralDifference(f: Pointwise, index: number): Pointwise {
  return function partialDerivative(...args) {
    const x = args[index];
    const slope = (step: number): number => {
      args[index] = x + step;
      const above = f(...args);
      args[index] = x - step;
      return (above - f(...args)) / (x + step - (x - step));
    };
    const estimate = slope(relativeStep * Math.max(1, Math.abs(x)));
    // The step may have crossed 0 and left the domain of a logarithm or a root.
    return Number.isFinite(estimate) ? estimate : slope(relativeStep * Math.abs(x));
  };
}

/**
 * The partial derivative with respect to a symbol. Jumps count as flat, `min` and `max` follow
 * their first argument at a tie, and a program's functions are differenced (to about 1e-10).
 * Data is differenced between its samples. The result shares nodes with the original, so its size is proportional.
 */
export function differentiate(expression: Expression, name: string): Expression {
  const zero = constant(0);
  const dependence = new Map<Expression, boolean>();
  const dependsOnName = (tree: Expression): boolean =>
    fold(
      tree,
      (node, args) => args.includes(true) || (node.kind === 'symbol' && node.name === name),
      dependence,
    );

  return fold<Expression>(expression, (node, slopes) => {
    if (node.kind === 'constant' || !dependsOnName(node)) return zero;
    if (node.kind === 'symbol') return constant(1);
    if (node.kind === 'derivative' || node.kind === 'operator') {
      const what = node.kind === 'operator' ? `${node.name}(…)` : 'A spatial derivative';
      throw new NagumoError('input', `${what} has no pointwise derivative in "${name}".`);
    }
    if (slopes.every((slope) => isConstant(slope, 0))) return zero;
    if (node.kind === 'apply') return chainRule(node.operation, node, node.args, slopes);
    if (node.kind === 'data') {
      if (node.table.interpolation === 'nearest') return zero;
      const along = (axis: number): Expression => ({
        ...node,
        slopes: [...(node.slopes ?? []), axis],
      });
      return add(...slopes.map((slope, axis) => multiply(along(axis), slope)));
    }
    const terms = slopes.map((slope, index) =>
      multiply({ ...node, evaluate: centralDifference(node.evaluate, index) }, slope),
    );
    return add(...terms);
  });
}
