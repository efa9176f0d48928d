import type { Expression, Problem } from '@nagumo/core';
import { constant, differentiate, evaluate, fold, substitute } from '@nagumo/equations';
import { symbol, symbolsOf } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { withDraws } from '@nagumo/numerics/internal';
import { matrixOf, rowProducts, type Matrix } from '../dense/matrix.js';
import { withParameters } from './values.js';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Matrix;
}

export const normalShareBelow = (z: number): number => (1 + operations.erf(z / Math.SQRT2)) / 2;

/** A formula's degree as a polynomial in some variables; Infinity if it is not written as one. */
export function degreeIn(formula: Expression, variables: readonly string[]): number {
  return fold<number>(formula, (node, degrees) => {
    if (node.kind === 'symbol') return variables.includes(node.name) ? 1 : 0;
    if (degrees.every((degree) => degree === 0)) return 0;
    if (node.kind !== 'apply') return Infinity;
    const [a, b] = degrees;
    const exponent = node.args[1];
    switch (node.operation) {
      case 'add':
      case 'subtract':
      case 'negate':
        return Math.max(...degrees);
      case 'multiply':
        return a + b;
      case 'divide':
        return b === 0 ? a : Infinity;
      case 'if':
        return a === 0 ? Math.max(...degrees) : Infinity;
      case 'power':
        if (exponent.kind !== 'constant' || !Number.isInteger(exponent.value)) return Infinity;
        return exponent.value > 0 ? a * exponent.value : Infinity;
      default:
        return Infinity;
    }
  });
}

/** Each field's start as a formula in standard draws alone, named "#normal 3" or "#uniform 0". */
export function startFormulas(problem: Problem): Expression[] {
  return problem.fields.map(({ initial }) => {
    if (initial.kind === 'values') throw new Error('A population starts from formulas.');
    const drawn = withDraws(initial, (kind, stream) => symbol(`#${kind} ${stream}`));
    return substitute(withParameters(drawn, problem), (name) =>
      name === 't' ? constant(problem.time.start) : undefined,
    );
  });
}

export const isNormalDraw = (name: string): boolean => name.startsWith('#normal');

export const drawsIn = (formulas: readonly Expression[]): string[] => [
  ...new Set(formulas.flatMap((formula) => [...symbolsOf(formula)])),
];

/** The joint law of starts that are linear in normal draws. */
export function gaussianOf(starts: readonly Expression[]): Gaussian | undefined {
  const draws = drawsIn(starts);
  if (!draws.every(isNormalDraw)) return undefined;
  if (starts.some((start) => degreeIn(start, draws) > 1)) return undefined;
  const origin = Object.fromEntries(draws.map((draw) => [draw, 0]));
  const slopes = matrixOf(starts.length, draws.length, (i, j) =>
    evaluate(differentiate(starts[i], draws[j]), origin),
  );
  return {
    mean: Float64Array.from(starts, (start) => evaluate(start, origin)),
    covariance: rowProducts(slopes, slopes),
  };
}
