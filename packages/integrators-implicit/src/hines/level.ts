import type { CreateContext, Expression } from '@nagumo/core';
import { constant, differentiate, isConstant } from '@nagumo/equations';
import { nodalFormulas, type NodalFormulas } from '@nagumo/numerics/internal';
import { isLinearIn, separate } from './dependence.js';

/** ∂F[row]/∂z[column] at each node, of the terms without derivatives. Both count within the level. */
export interface LocalEntry {
  readonly row: number;
  readonly column: number;
  readonly values: Float64Array;
}

/** The rates F of some fields and their pointwise Jacobian, from one pass over the grid. */
export class Level {
  readonly cells: number;
  readonly isLinear: boolean;
  /** For each field of the level, its rate at the last evaluation. */
  readonly rates: readonly Float64Array[];
  readonly entries: readonly LocalEntry[];
  /** For each field of the problem: its terms with derivatives, if it belongs to the level. */
  readonly transport: Expression[];
  private readonly formulas: NodalFormulas;

  constructor(
    context: CreateContext,
    readonly fields: readonly number[],
  ) {
    const { problem } = context;
    const zero = constant(0);
    const parts = problem.fields.map(({ equation }, f) =>
      separate(fields.includes(f) ? equation : zero),
    );
    const derivatives = fields
      .flatMap((f, row) =>
        fields.map((g, column) => ({
          row,
          column,
          formula: differentiate(parts[f].local, problem.fields[g].name),
        })),
      )
      .filter(({ row, column, formula }) => row === column || !isConstant(formula, 0));

    this.formulas = nodalFormulas(context, {
      equations: problem.fields.map(({ equation }, f) =>
        fields.includes(f) ? equation : undefined,
      ),
      extras: derivatives.map(({ formula }) => formula),
    });

    const cells = (this.cells = this.formulas.cells);
    const plane = (of: Float64Array, i: number): Float64Array =>
      of.subarray(i * cells, (i + 1) * cells);
    this.rates = fields.map((field) => plane(this.formulas.rates, field));
    this.entries = derivatives.map(({ row, column }, i) => ({
      row,
      column,
      values: plane(this.formulas.extras, i),
    }));
    this.transport = parts.map(({ transport }) => transport);
    this.isLinear = isLinearIn(problem, fields);
  }

  get hasTransport(): boolean {
    return this.transport.some((formula) => !isConstant(formula, 0));
  }

  /** Each node of each field is an equation of its own. */
  get isDiagonal(): boolean {
    return !this.hasTransport && this.entries.length === this.fields.length;
  }

  evaluate(t: number, state: Float64Array): void {
    this.formulas.evaluate(t, state);
  }
}
