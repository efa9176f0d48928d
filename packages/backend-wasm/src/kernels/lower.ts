import type { Expression, KernelOutput, Operation } from '@nagumo/core';
import { argumentsOf, fold } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { hasFusedMultiplyAdd } from '../support.js';
import { difference, negation, product, sum } from './arithmetic.js';
import { contractedSum } from './contract.js';
import { Level, type Graph, type Vector } from './graph.js';
import { SMALLEST_NORMAL } from './maths/constants.js';
import { cosh, exp, expm1, exprel, sinh, tanh } from './maths/exponential.js';
import { log, log1p } from './maths/logarithm.js';
import { power } from './maths/power.js';
import { cos, sin, tan } from './maths/trigonometric.js';

type Rule = (g: Graph, ...args: Vector[]) => Vector;

/** The largest number below ½: adding ½ itself would carry 0.49999999999999994 up to 1. */
const ALMOST_HALF = 0.5 - 2 ** -54;

/** Truth values are 1 or 0. This finds the mask behind one, which saves comparing it with 0. */
const masks = new WeakMap<Vector, Vector>();

function truth(g: Graph, mask: Vector): Vector {
  const value = g.and(mask, 1);
  masks.set(value, mask);
  return value;
}

function isTrue(g: Graph, value: Vector): Vector {
  return masks.get(value) ?? g.compare(value, 'ne', 0);
}

function native(name: string): Rule {
  return (g, ...args) => g.op(`f64x2.${name}`, ...args);
}

function callOut(operation: Operation): Rule {
  return (g, ...args) => g.call(operations[operation], args);
}

const RULES: Readonly<Record<Operation, Rule>> = {
  add: sum,
  subtract: difference,
  multiply: product,
  divide: native('div'),
  power,
  mod: (g, a, b) => g.sub(a, g.mul(b, g.op('f64x2.floor', g.div(a, b)))),
  min: native('min'),
  max: native('max'),
  atan2: callOut('atan2'),
  less: (g, a, b) => truth(g, g.compare(a, 'lt', b)),
  lessOrEqual: (g, a, b) => truth(g, g.compare(a, 'le', b)),
  equal: (g, a, b) => truth(g, g.compare(a, 'eq', b)),
  and: (g, a, b) => truth(g, g.and(isTrue(g, a), isTrue(g, b))),
  or: (g, a, b) => truth(g, g.or(isTrue(g, a), isTrue(g, b))),
  not: (g, a) => truth(g, g.not(isTrue(g, a))),
  if: (g, condition, a, b) => g.select(isTrue(g, condition), a, b),
  negate: negation,
  abs: (g, a) => g.abs(a),
  sign: (g, a) => g.select(g.compare(g.abs(a), 'gt', 0), g.flipSign(1, a), a),
  floor: native('floor'),
  ceil: native('ceil'),
  round: (g, a) => g.op('f64x2.trunc', g.add(a, g.flipSign(ALMOST_HALF, a))),
  sqrt: native('sqrt'),
  exp,
  expm1,
  exprel,
  log,
  log1p,
  erf: callOut('erf'),
  sin,
  cos,
  tan,
  asin: callOut('asin'),
  acos: callOut('acos'),
  atan: callOut('atan'),
  sinh,
  cosh,
  tanh,
};

/** Operations that can turn an error in the last place into a jump. */
// prettier-ignore
const JUMPING: ReadonlySet<Operation> = new Set([
  'mod', 'less', 'lessOrEqual', 'equal', 'and', 'or', 'not', 'sign', 'floor', 'ceil', 'round',
] as const);

/** The parts whose quotients must be true ones: floor(49/49) is 1, but floor(49·(1/49)) is 0. */
function sensitiveParts(formulas: readonly Expression[]): Map<Expression, void> {
  const sensitive = new Map<Expression, void>();
  const mark = (part: Expression): void => fold<void>(part, () => undefined, sensitive);
  const visit = (node: Expression): void => {
    const operation = node.kind === 'apply' ? node.operation : undefined;
    const args = argumentsOf(node);
    if (operation === undefined || JUMPING.has(operation)) args.forEach(mark);
    else if (operation === 'if') mark(args[0]);
    else if (operation === 'power') mark(args[1]);
  };
  const visited = new Map<Expression, void>();
  for (const formula of formulas) fold<void>(formula, visit, visited);
  return sensitive;
}

/** Division is slow, so a divisor that is the same at all nodes is inverted once. */
function quickQuotient(g: Graph, a: Vector, b: Vector): Vector {
  if (b.kind === 'constant') {
    const invertible = Math.min(Math.abs(b.value), 1 / Math.abs(b.value)) >= SMALLEST_NORMAL;
    return invertible ? g.mul(a, 1 / b.value) : g.div(a, b);
  }
  return b.level === Level.Call && a.level === Level.Node ? g.mul(a, g.div(1, b)) : g.div(a, b);
}

/** Formulas as vector arithmetic. */
export function lower(
  g: Graph,
  outputs: readonly KernelOutput[],
  lookUp: (symbol: string) => Vector,
): Vector[] {
  const sensitive = sensitiveParts(outputs.map(({ formula }) => formula));
  function translate(node: Expression, args: Vector[]): Vector {
    switch (node.kind) {
      case 'constant':
        return g.vector(node.value);
      case 'symbol':
        return lookUp(node.name);
      case 'function':
        return g.call(node.evaluate, args);
      case 'apply':
        return node.operation === 'divide' && !sensitive.has(node)
          ? quickQuotient(g, args[0], args[1])
          : RULES[node.operation](g, ...args);
      default:
        throw new TypeError(
          `A kernel is pointwise, so it cannot hold a node of kind ${node.kind}.`,
        );
    }
  }
  const known = new Map<Expression, Vector>();
  const valueOf = (formula: Expression): Vector => fold(formula, translate, known);
  return outputs.map(({ formula, mayContract }) =>
    mayContract && hasFusedMultiplyAdd() ? contractedSum(g, formula, valueOf) : valueOf(formula),
  );
}
