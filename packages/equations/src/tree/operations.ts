import type { Expression, Operation } from '@nagumo/core';
import { erf } from './erf.js';

const truth = (condition: boolean): number => (condition ? 1 : 0);

/** What each operation means on numbers: the reference for constant folding and for backends. */
export const operations: Readonly<Record<Operation, (...args: number[]) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  mod: (a, b) => a - b * Math.floor(a / b),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  atan2: Math.atan2,
  less: (a, b) => truth(a < b),
  lessOrEqual: (a, b) => truth(a <= b),
  equal: (a, b) => truth(a === b),
  and: (a, b) => truth(a !== 0 && b !== 0),
  or: (a, b) => truth(a !== 0 || b !== 0),
  not: (a) => truth(a === 0),
  if: (condition, a, b) => (condition !== 0 ? a : b),
  negate: (a) => -a,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
  sqrt: Math.sqrt,
  exp: Math.exp,
  expm1: Math.expm1,
  exprel: (a) => (a === 0 ? 1 : Math.expm1(a) / a),
  log: Math.log,
  log1p: Math.log1p,
  erf,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
};

// prettier-ignore
const JUMPS: readonly Operation[] = [
  'less', 'lessOrEqual', 'equal', 'and', 'or', 'not', 'sign', 'floor', 'ceil', 'round', 'mod',
];

/** Whether the node's own operation jumps as its arguments vary. */
export const isJump = (node: Expression): boolean =>
  node.kind === 'apply' && JUMPS.includes(node.operation);
