// What XPPAUT's operators and functions mean, as Nagumo's trees.
import type { Expression, Operation } from '@nagumo/core';
import {
  add,
  apply,
  contains,
  divide,
  evaluate,
  multiply,
  subtract,
  symbolsOf,
} from '@nagumo/equations';

type Build = (...args: Expression[]) => Expression;

const binary =
  (operation: Operation): Build =>
  (a, b) =>
    apply(operation, a, b);

export const call = (name: string, ...args: Expression[]): Expression => ({
  kind: 'operator',
  name,
  args,
});

export const infixes = new Map<string, Build>([
  ['+', binary('add')],
  ['-', binary('subtract')],
  ['*', binary('multiply')],
  ['/', binary('divide')],
  ['^', binary('power')],
  ['**', binary('power')],
  ['&', binary('and')],
  ['|', binary('or')],
  ['<', binary('less')],
  ['<=', binary('lessOrEqual')],
  ['==', binary('equal')],
  ['>', (a, b) => apply('less', b, a)],
  ['>=', (a, b) => apply('lessOrEqual', b, a)],
  ['!=', (a, b) => apply('not', apply('equal', a, b))],
]);

function isPositiveNumber(tree: Expression): boolean {
  if (contains(tree, ({ kind }) => kind === 'operator')) return false;
  return [...symbolsOf(tree)].every((name) => name === 'pi') && evaluate(tree, { pi: Math.PI }) > 0;
}

/** C's fmod, plus b if that is negative. For b > 0 this is the usual mod. */
function modulo(a: Expression, b: Expression): Expression {
  if (isPositiveNumber(b)) return apply('mod', a, b);
  const remainder = apply('mod', a, apply('abs', b));
  const areNegative = apply('less', apply('max', a, b), 0);
  const isShifted = apply('and', areNegative, apply('less', 0, remainder));
  return add(remainder, apply('if', isShifted, multiply(2, b), 0));
}

// prettier-ignore
const SAME_NAME: Operation[] = [
  'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh',
  'exp', 'log', 'sqrt', 'abs', 'sign', 'erf', 'ceil',
];

/** A function's `length` is the number of its arguments. */
export const functions = new Map<string, Build>([
  ...SAME_NAME.map((name): [string, Build] => [name, (x) => apply(name, x)]),
  ['ln', (x) => apply('log', x)],
  ['log10', (x) => divide(apply('log', x), Math.LN10)],
  ['flr', (x) => apply('floor', x)],
  ['heav', (x) => apply('lessOrEqual', 0, x)],
  ['erfc', (x) => subtract(1, apply('erf', x))],
  ['atan2', binary('atan2')],
  ['min', binary('min')],
  ['max', binary('max')],
  ['mod', modulo],
  ['if', (condition, a, b) => apply('if', condition, a, b)],
]);

/** For initial values only. */
export const randomFunctions = new Map<string, Build>([
  ['ran', (most) => multiply(most, call('random'))],
  ['normal', (mean, deviation) => call('normal', mean, deviation)],
]);

export const unsupportedFunctions = new Map(
  Object.entries({
    delay: 'delays',
    del_shft: 'delays',
    ran: 'random numbers outside initial values',
    normal: 'random numbers outside initial values',
    poisson: 'Poisson numbers',
    besselj: 'Bessel functions',
    bessely: 'Bessel functions',
    besseli: 'Bessel functions',
    lgamma: 'gamma functions',
    ishift: 'indirect addresses',
    set: 'assignments within formulas',
    hom_bcs: 'homoclinic conditions',
  }),
);

/** XPPAUT documents `ceil` but lacks it, so files define their own. */
export function isReserved(name: string): boolean {
  const words = ['t', 'pi', 'then', 'else', 'not', 'sum', 'shift', 'ran', 'normal'];
  return words.includes(name) || (functions.has(name) && name !== 'ceil');
}
