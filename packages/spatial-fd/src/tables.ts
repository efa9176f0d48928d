import type { Expression } from '@nagumo/core';
import { fold, withArguments } from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import { denseStrides, product, type Scope, type Writing } from '@nagumo/numerics/internal';

/** In a set of axes held as bits: the formula changes with time or with the state. */
const CHANGING = 1 << 3;
const ALL_AXES = CHANGING - 1;

/** Evaluates once what depends on position alone, in arrays that span only the axes it varies along. */
export class Tables {
  private readonly fixed = new WeakSet<Float64Array>();
  private readonly numberOf = createNumbering();
  private readonly reads = new Map<string, Expression>();

  constructor(private readonly scope: Scope) {}

  /** Declares that an array will not change. */
  fix(array: Float64Array): Float64Array {
    this.fixed.add(array);
    return array;
  }

  /** The same formulas for a kernel of this shape, with their largest fixed parts read from tables. */
  lookUp(formulas: readonly Expression[], shape: readonly number[]): Expression[] {
    const { scope } = this;
    const variation = new Map<Expression, number>();
    const variationOf = (formula: Expression): number =>
      fold(formula, (node, args) => this.variationAt(node, args), variation);
    const pending = new Map<number, Writing[]>();
    const boxOf = (axes: number): number[] => shape.map((size, a) => (axes & (1 << a) ? size : 1));

    const tabulated = (node: Expression): Expression => {
      const axes = variationOf(node);
      if (axes === 0 || axes & CHANGING || node.kind === 'symbol') return node;
      const box = boxOf(axes);
      const key = `${this.numberOf(node)} ${box.join()}`;
      let read = this.reads.get(key);
      if (!read) {
        const table = this.fix(scope.backend.allocate(product(box)));
        pending.set(axes, [...(pending.get(axes) ?? []), { to: table, formula: node }]);
        const strides = denseStrides(box).map((stride, a) => (axes & (1 << a) ? stride : 0));
        this.reads.set(key, (read = scope.read({ from: table, strides })));
      }
      return read;
    };

    const rewritten = new Map<Expression, Expression>();
    const rewrite = (node: Expression, args: Expression[]): Expression =>
      variationOf(node) & CHANGING
        ? withArguments(
            node,
            args.map((arg) => tabulated(arg)),
          )
        : node;
    const results = formulas.map((formula) => tabulated(fold(formula, rewrite, rewritten)));
    for (const [axes, writings] of pending) {
      scope.compile(boxOf(axes), writings)(0, new Float64Array(0));
    }
    return results;
  }

  private variationAt(node: Expression, args: readonly number[]): number {
    if (node.kind !== 'symbol') return args.reduce((union, axes) => union | axes, 0);
    const reading = this.scope.readings.get(node.name);
    if (!reading) return Object.hasOwn(this.scope.parameters, node.name) ? 0 : CHANGING;
    if (typeof reading.from !== 'object' || !this.fixed.has(reading.from)) return CHANGING;
    const { strides } = reading;
    return strides?.reduce((union, step, a) => (step ? union | (1 << a) : union), 0) ?? ALL_AXES;
  }
}
