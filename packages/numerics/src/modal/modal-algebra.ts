import type { Backend, CreateContext, DiagonalForm, Expression, ModeBlock } from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import { inSequence, Scope, type Pass, type Writing } from '../space/scope.js';
import { distinctModes, type DistinctModes } from './distinct-modes.js';
import { mergedBlocks } from './merged-blocks.js';
import { ModeFormula } from './mode-formula.js';
import { OperatorFunction, type ModeFunction } from './operator-function.js';

/** A function of L, spread over all modes for kernels to read. */
export interface ModalTable {
  /** One array for each block. */
  readonly planes: readonly Float64Array[];
  load(value: OperatorFunction): void;
}

/** table·Σ (weights[j] + h·stepWeights[j])·vectors[j]. Without a table, the plain sum. */
export interface ModalTerm {
  readonly table?: ModalTable;
  readonly weights: readonly number[];
  readonly stepWeights?: readonly number[];
}

/** Writes a sum of terms into `result`, which may be one of the vectors. */
export type Combination = (
  vectors: readonly Float64Array[],
  result: Float64Array,
  h?: number,
) => void;

/** Named functions of z = hL, and of h times each of the algebra's parts. */
export type ModeFunctions = (
  z: ModeFunction,
  parts: readonly ModeFunction[],
) => Record<string, ModeFunction>;

const STEP = '#h';
/** Tables are evaluated directly this often. A kernel is faster, but must first be compiled. */
const DIRECT_TABULATIONS = 3;

/** Applies functions of L to modal vectors, through the backend's kernels. */
export class ModalAlgebra {
  /** L itself. */
  readonly operator: OperatorFunction;
  /** The further operators that it was given, such as the parts of L along the axes. */
  private readonly parts: readonly OperatorFunction[];
  private readonly distinct: readonly DistinctModes[];
  private readonly form: Pick<DiagonalForm, 'size' | 'blocks'>;
  private readonly scope: Scope;
  private readonly operators: readonly (readonly ModeBlock[])[];
  /** For each operator and block, its numbers in the backend's memory. */
  private symbols?: Float64Array[][];

  constructor(
    { size, blocks: given }: Pick<DiagonalForm, 'size' | 'blocks'>,
    backend: Backend,
    parts: readonly (readonly ModeBlock[])[] = [],
    /** The two ways to tabulate round differently, so checkpoints must note which is in use. */
    private readonly run?: Pick<CreateContext, 'remember'>,
  ) {
    this.scope = new Scope(backend, {});
    const operators = [given, ...parts].map((blocks) => mergedBlocks(blocks, size));
    const form = { size, blocks: operators[0] };
    [this.operators, this.form] = [operators, form];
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
      return this.scope.compile([modes], writings, [STEP]);
    });
    const step = new Float64Array(1);
    return (vectors, result, h = NaN) => {
      step[0] = h;
      for (let block = 0; block < passes.length; block++) passes[block](0, result, vectors, step);
    };
  }

  /** Multiplies a vector by whatever the table holds at the time. The result may be the vector. */
  multiplierBy(table: ModalTable): (vector: Float64Array, result: Float64Array) => void {
    const product = this.combination([{ table, weights: [1] }]);
    const operand: Float64Array[] = [];
    return (vector, result) => {
      operand[0] = vector;
      product(operand, result);
    };
  }

  /** Returns what fills each table with the function of its name, unless h is as it last was. */
  tabulator(
    tables: ReadonlyMap<string, ModalTable>,
    functions: ModeFunctions,
  ): (h: number) => void {
    const scalarModes = this.form.blocks.every(({ width }) => width === 1);
    const step = Float64Array.of(NaN);
    let count = 0;
    let kernels: Pass | undefined;
    const tabulate = (h: number): void => {
      if (h === step[0]) return;
      step[0] = h;
      if (scalarModes && ++count > DIRECT_TABULATIONS) {
        kernels ??= this.compileTables(tables, functions);
        return kernels(0, step, undefined, step);
      }
      const [z, ...parts] = [this.operator, ...this.parts].map((operator) => operator.times(h));
      const values = functions(z, parts);
      for (const [name, table] of tables) table.load(values[name] as OperatorFunction);
    };
    this.run?.remember((memory) => {
      const kept = memory.keep({ tabulations: count, tabulatedStep: step[0] });
      if (!memory.restoring || Number.isNaN(kept.tabulatedStep)) return;
      [count, step[0]] = [Math.max(0, kept.tabulations - 1), NaN];
      tabulate(kept.tabulatedStep);
    });
    return tabulate;
  }

  private compileTables(tables: ReadonlyMap<string, ModalTable>, functions: ModeFunctions): Pass {
    const { scope } = this;
    const symbols = (this.symbols ??= this.operators.map((blocks) =>
      blocks.map(({ matrices }, b) => scope.store(matrices.subarray(0, this.planeLength(b)))),
    ));
    const passes = this.form.blocks.map((_, block) => {
      const [z, ...parts] = symbols.map(
        (arrays) => new ModeFormula(multiply(symbol(STEP), scope.read({ from: arrays[block] }))),
      );
      const values = functions(z, parts);
      const writings = [...tables].map(([name, { planes }]) => ({
        to: planes[block],
        formula: (values[name] as ModeFormula).formula,
      }));
      return scope.compile([this.planeLength(block)], writings, [STEP]);
    });
    return inSequence(passes);
  }

  /** Where all modes share one matrix, a table holds it once. */
  private planeLength(block: number): number {
    return this.distinct[block].count === 1 ? 1 : this.form.blocks[block].modes;
  }

  private rowOf(
    { table, weights, stepWeights = [] }: ModalTerm,
    block: number,
    starts: readonly number[],
    row: number,
  ): Expression {
    const weighted = (factors: readonly number[], offset: number): Expression =>
      add(...factors.map((factor, from) => multiply(factor, this.scope.read({ from, offset }))));
    const sumAt = (offset: number): Expression =>
      add(weighted(weights, offset), multiply(symbol(STEP), weighted(stepWeights, offset)));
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
