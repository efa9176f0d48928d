import type { Table } from './data.js';

/** Where something was written. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/**
 * The pointwise operations that every backend evaluates.
 *
 * Comparisons and logic give 1 or 0, and take any non-zero value as true. `if(c, a, b)` selects:
 * a NaN in the other branch does no harm. `mod` has the sign of the divisor. `round` takes
 * halves away from zero. `min` and `max` pass NaN on. `exprel(x)` is (eˣ − 1)/x, and 1 at 0.
 */
// prettier-ignore
export type Operation =
  | 'add' | 'subtract' | 'multiply' | 'divide' | 'power' | 'mod' | 'min' | 'max' | 'atan2'
  | 'less' | 'lessOrEqual' | 'equal' | 'and' | 'or' | 'not' | 'if'
  | 'negate' | 'abs' | 'sign' | 'floor' | 'ceil' | 'round' | 'sqrt'
  | 'exp' | 'expm1' | 'exprel' | 'log' | 'log1p' | 'erf'
  | 'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'sinh' | 'cosh' | 'tanh';

/** A node of a syntax tree. Nodes never change, so trees may share them. */
export type Expression =
  | { readonly kind: 'constant'; readonly value: number }
  /** In a problem: a field, a parameter, an axis or `t`. */
  | { readonly kind: 'symbol'; readonly name: string }
  /** One, two or (for `if`) three arguments: long sums and products are nested. */
  | { readonly kind: 'apply'; readonly operation: Operation; readonly args: readonly Expression[] }
  /** A pointwise JavaScript function that a program supplied. Problem text never makes one. */
  | {
      readonly kind: 'function';
      readonly evaluate: (...args: number[]) => number;
      readonly args: readonly Expression[];
    }
  /** A table, interpolated at its arguments: one coordinate for each of its axes. Kernels hold none. */
  | {
      readonly kind: 'data';
      readonly table: Table;
      readonly args: readonly Expression[];
      /** The table is first differenced along each of these of its axes. */
      readonly slopes?: readonly number[];
    }
  /** ∂ⁿ/∂xⁿ of the one argument, along the axis of that index. A Laplacian is a sum of these. */
  | {
      readonly kind: 'derivative';
      readonly axis: number;
      readonly order: number;
      readonly args: readonly Expression[];
    }
  /** Anything else that is not pointwise: `fractional_laplacian`, `mean`, `normal`, `uniform`. */
  | {
      readonly kind: 'operator';
      readonly name: string;
      readonly args: readonly Expression[];
      /** Random operators with the same number share their draws; others are independent. */
      readonly stream?: number;
    };
