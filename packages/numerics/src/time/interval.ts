// Bounds on a formula of t over an interval. Rounding is not directed: the bounds are meant to
// enclose what floating-point evaluation gives, which is what the integrator will see.
import type { Expression, Operation } from '@nagumo/core';
import { fold } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';

export type Interval = readonly [number, number];

const EVERYTHING: Interval = [-Infinity, Infinity];
const UNDECIDED: Interval = [0, 1];

function hull(...values: number[]): Interval {
  return values.some(Number.isNaN) ? EVERYTHING : [Math.min(...values), Math.max(...values)];
}

const holdsZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0;
const magnitude = (a: Interval): Interval =>
  holdsZero(a) ? [0, Math.max(-a[0], a[1])] : hull(Math.abs(a[0]), Math.abs(a[1]));

/** For an operation that is monotone in each argument. */
function corners(operation: Operation, a: Interval, b: Interval): Interval {
  const f = operations[operation];
  return hull(f(a[0], b[0]), f(a[0], b[1]), f(a[1], b[0]), f(a[1], b[1]));
}

function truth(a: Interval): Interval {
  if (!holdsZero(a)) return [1, 1];
  return a[0] === a[1] ? [0, 0] : UNDECIDED;
}

/** Whether phase + n·period lies in the interval for some whole n. */
function meets([low, high]: Interval, phase: number, period: number): boolean {
  return Math.ceil((low - phase) / period) <= Math.floor((high - phase) / period);
}

function wave(f: (x: number) => number, crest: number, a: Interval): Interval {
  const [low, high] = hull(f(a[0]), f(a[1]));
  const period = 2 * Math.PI;
  return [meets(a, crest + Math.PI, period) ? -1 : low, meets(a, crest, period) ? 1 : high];
}

function power(base: Interval, exponent: Interval): Interval {
  const [n] = exponent;
  if (n !== exponent[1] || !Number.isInteger(n)) return corners('power', base, exponent);
  if (n % 2 === 0) return corners('power', magnitude(base), exponent);
  return n < 0 && holdsZero(base) ? EVERYTHING : corners('power', base, exponent);
}

function modulo(a: Interval, b: Interval): Interval {
  const quotient = enclose('floor', [enclose('divide', [a, b])]);
  if (quotient[0] !== quotient[1]) return hull(0, ...b);
  return corners('subtract', a, corners('multiply', b, quotient));
}

function enclose(operation: Operation, args: readonly Interval[]): Interval {
  const [a, b, c] = args;
  if (args.every(([low, high]) => low === high)) {
    return hull(operations[operation](...args.map(([value]) => value)));
  }
  switch (operation) {
    case 'divide':
      return holdsZero(b) ? EVERYTHING : corners(operation, a, b);
    case 'power':
      return power(a, b);
    case 'mod':
      return modulo(a, b);
    case 'atan2':
      return b[0] > 0 || !holdsZero(a) ? corners(operation, a, b) : [-Math.PI, Math.PI];
    case 'equal':
      return a[1] < b[0] || b[1] < a[0] ? [0, 0] : UNDECIDED;
    case 'and':
    case 'or':
      return corners(operation, truth(a), truth(b));
    case 'not':
      return corners('subtract', [1, 1], truth(a));
    case 'if':
      if (truth(a) === UNDECIDED) return hull(...b, ...c);
      return holdsZero(a) ? c : b;
    case 'abs':
      return magnitude(a);
    case 'cosh':
      return hull(...magnitude(a).map(Math.cosh));
    case 'sin':
      return wave(Math.sin, Math.PI / 2, a);
    case 'cos':
      return wave(Math.cos, 0, a);
    case 'tan':
      return meets(a, Math.PI / 2, Math.PI) ? EVERYTHING : hull(...a.map(Math.tan));
    default:
      return corners(operation, a, b ?? a);
  }
}

/** `formula` may hold constants, operations and one symbol, which ranges over `times`. */
export function boundsOver(formula: Expression, times: Interval): Interval {
  return fold<Interval>(formula, (node, args) => {
    if (node.kind === 'constant') return [node.value, node.value];
    return node.kind === 'apply' ? enclose(node.operation, args) : times;
  });
}
