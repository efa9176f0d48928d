import type { Backend, DiagonalForm, Expression, ModeBlock } from '@nagumo/core';
import { add, multiply } from '@nagumo/equations';
import { Scope, type Pass, type Writing } from '../space/scope.js';
import { distinctModes, type DistinctModes } from './distinct-modes.js';
import { OperatorFunction } from './operator-function.js';

/** A function of L, spread over all modes for kernels to read. */
export interface ModalTable {
  /** One array for each block. */
  readonly planes: readonly Float64Array[];
  load(value: OperatorFunction): void;
}

/** table·Σ weights[j]·vectors[j]. Without a table, the plain sum. */
export interface ModalTerm {
  readonly table?: ModalTable;
  readonly weights: readonly number[];
}

/** Writes a sum of terms into `result`, which may be one of the vectors. */
export type Combination = (vectors: readonly Float64Array[], result: Float64Array) => void;

/** Applies functions of L to modal vectors, through the backend's kernels. */
export class ModalAlgebra {
  /** L itself. */
  readonly operator: OperatorFunction;
  /** The further operators that it was given, such as the parts of L along the axes. */
  readonly parts: readonly OperatorFunction[];
  private readonly distinct: readonly DistinctModes[];
  private readonly scope: Scope;

  constructor(
    private readonly form: Pick<DiagonalForm, 'size' | 'blocks'>,
    backend: Backend,
    parts: readonly (readonly ModeBlock[])[] = [],
  ) {
    this.scope = new Scope(backend, {});
    const operators = [form.blocks, ...parts];
    this.distinct = form.blocks.map((_, b) => distinctModes(operators.map((blocks) => blocks[b])));
    [this.operator, ...this.parts] = operators.map(
      (_, i) => new OperatorFunction(this.distinct.map(({ matrices }) => matrices[i])),
    );
  }

  createVector(): Float64Array {
    return this.scope.backend.allocate(this.form.size);
  }

  createTable(): ModalTable {
    const planes = this.form.blocks.map(({ width }, block) =>
      this.scope.backend.allocate(width * width * this.planeLength(block)),
    );
    const load = (value: OperatorFunction): void =>
      value.blocks.forEach(({ width, entries }, block) => {
        const { indices } = this.distinct[block];
        const [length, stride, plane] = [this.planeLength(block), width * width, planes[block]];
        for (let e = 0; e < stride; e++) {
          for (let k = 0; k < length; k++) plane[e * length + k] = entries[indices[k] * stride + e];
        }
      });
    return { planes, load };
  }

  combination(terms: readonly ModalTerm[]): Combination {
    const passes: Pass[] = this.form.blocks.map(({ modes, groups }, block) => {
      const writings = groups.flatMap((starts) =>
        starts.map((offset, row): Writing => {
          const parts = terms.map((term) => this.rowOf(term, block, starts, row));
          return { to: 'state', offset, formula: add(...parts) };
        }),
      );
      return this.scope.compile([modes], writings);
    });
    return (vectors, result) => {
      for (let block = 0; block < passes.length; block++) passes[block](0, result, vectors);
    };
  }

  /** Where all modes share one matrix, a table holds it once. */
  private planeLength(block: number): number {
    return this.distinct[block].count === 1 ? 1 : this.form.blocks[block].modes;
  }

  private rowOf(
    { table, weights }: ModalTerm,
    block: number,
    starts: readonly number[],
    row: number,
  ): Expression {
    const sumAt = (offset: number): Expression =>
      add(...weights.map((weight, from) => multiply(weight, this.scope.read({ from, offset }))));
    if (!table) return sumAt(starts[row]);

    const length = this.planeLength(block);
    const products = starts.map((start, column) => {
      const offset = (row * starts.length + column) * length;
      const strides = [length === 1 ? 0 : 1];
      return multiply(
        this.scope.read({ from: table.planes[block], offset, strides }),
        sumAt(start),
      );
    });
    return add(...products);
  }
}
