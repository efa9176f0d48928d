import type { Expression, Operation } from '@nagumo/core';
import { axisNames } from './axes.js';
import { createNumbering, type Numbering } from './numbering.js';
import type { DataNode } from './table.js';
import { fold } from './walk.js';

export interface FormatOptions {
  /** The number of axes. With it, a full sum of second derivatives reads `laplacian(…)`. */
  readonly dimension?: number;
}

/** How tightly a piece of text holds together. */
const level = {
  or: 1,
  and: 2,
  not: 3,
  comparison: 4,
  sum: 5,
  product: 6,
  sign: 7,
  power: 8,
  atom: 9,
};

interface Printed {
  readonly text: string;
  readonly level: number;
}

/** The sign, its level, and the least levels that need no brackets to its left and right. */
const infixes: Partial<Record<Operation, readonly [string, number, number, number]>> = {
  or: [' or ', level.or, level.or, level.or],
  and: [' and ', level.and, level.and, level.and],
  less: [' < ', level.comparison, level.sum, level.sum],
  lessOrEqual: [' <= ', level.comparison, level.sum, level.sum],
  equal: [' == ', level.comparison, level.sum, level.sum],
  add: [' + ', level.sum, level.sum, level.product],
  subtract: [' - ', level.sum, level.sum, level.product],
  multiply: ['*', level.product, level.product, level.sign],
  divide: ['/', level.product, level.product, level.sign],
  power: ['^', level.power, level.atom, level.sign],
};

function atLeast(least: number, part: Printed): string {
  return part.level < least ? `(${part.text})` : part.text;
}

function printCall(name: string, args: readonly Printed[]): Printed {
  return { text: `${name}(${args.map((arg) => arg.text).join(', ')})`, level: level.atom };
}

function printNumber(value: number): Printed {
  if (!Number.isFinite(value)) return { text: `${Math.sign(value) || 0}/0`, level: level.product };
  return { text: String(value), level: value < 0 ? level.sign : level.atom };
}

function printOperation(operation: Operation, args: readonly Printed[]): Printed {
  const [a, b] = args;
  if (operation === 'not') return { text: `not ${atLeast(level.not, a)}`, level: level.not };
  if (operation === 'negate') {
    // −(a·b) and (−a)·b are the same number.
    const result = a.level === level.product ? level.product : level.sign;
    return { text: `-${atLeast(level.product, a)}`, level: result };
  }
  const infix = infixes[operation];
  if (!infix) return printCall(operation, args);
  const [sign, result, left, right] = infix;
  return { text: atLeast(left, a) + sign + atLeast(right, b), level: result };
}

/** Data at the coordinates themselves goes by its bare name. */
function printData({ table, slopes = [] }: DataNode, args: readonly Printed[]): Printed {
  const isInPlace = args.every(({ text }, axis) => text === table.axes[axis].name);
  const plain = isInPlace ? { text: table.name, level: level.atom } : printCall(table.name, args);
  return slopes.reduce((inner, axis) => printCall(`d${table.axes[axis].name}`, [inner]), plain);
}

/** The e of dxx(e) + dyy(e) + …, summed in the order of the axes. */
function laplacianOperand(
  node: Expression,
  dimension: number,
  numberOf: Numbering,
): Expression | undefined {
  const secondDerivative = (term: Expression): Expression | undefined =>
    term.kind === 'derivative' && term.order === 2 && term.axis === dimension - 1
      ? term.args[0]
      : undefined;
  if (dimension <= 1) return secondDerivative(node);
  if (node.kind !== 'apply' || node.operation !== 'add') return undefined;
  const last = secondDerivative(node.args[1]);
  const others = last && laplacianOperand(node.args[0], dimension - 1, numberOf);
  return last && others && numberOf(last) === numberOf(others) ? last : undefined;
}

/**
 * A tree as text that parses back to the same value, with only the brackets that this takes.
 * A program's function is shown by its name, and the streams of random operators are not shown.
 */
export function format(expression: Expression, { dimension = 0 }: FormatOptions = {}): string {
  const numberOf = createNumbering();
  const known = new Map<Expression, Printed>();

  function print(node: Expression, args: Printed[]): Printed {
    const operand = laplacianOperand(node, dimension, numberOf);
    if (operand) return printCall('laplacian', [fold(operand, print, known)]);
    switch (node.kind) {
      case 'constant':
        return printNumber(node.value);
      case 'symbol':
        return { text: node.name, level: level.atom };
      case 'apply':
        return printOperation(node.operation, args);
      case 'function':
        return printCall(node.evaluate.name || 'function', args);
      case 'data':
        return printData(node, args);
      case 'derivative':
        return printCall(`d${axisNames[node.axis].repeat(node.order)}`, args);
      case 'operator':
        return printCall(node.name, args);
    }
  }

  return fold(expression, print, known).text;
}
