import { space, type CreateContext, type Expression, type RightHandSide } from '@nagumo/core';
import { constant, differentiate, isConstant } from '@nagumo/equations';
import { restatement, type RestatedProblem } from '@nagumo/numerics';
import { isLinearIn, separate } from './dependence.js';

/** ∂F[row]/∂z[column] at each node, of the terms without derivatives. Both count within the level. */
export interface LocalEntry {
  readonly row: number;
  readonly column: number;
  readonly values: Float64Array;
}

/**
 * The rates F of some fields and their pointwise Jacobian, from one pass over the grid. The
 * Jacobian's entries are restated as further fields, so that both share the rate functions.
 */
export class Level {
  readonly cells: number;
  readonly isLinear: boolean;
  /** For each field of the level, its rate at the last evaluation. */
  readonly rates: readonly Float64Array[];
  readonly entries: readonly LocalEntry[];
  /** For each field of the problem: its terms with derivatives, if it belongs to the level. */
  readonly transport: Expression[];
  private readonly rhs: RightHandSide;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(
    context: CreateContext,
    readonly fields: readonly number[],
    allocate: (length: number) => Float64Array,
  ) {
    const { problem } = context;
    const zero = constant(0);
    const count = problem.fields.length;
    const cells = (this.cells = context.get(space).size / count);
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

    const noFlux = derivatives.map(() => ({ kind: 'derivative', data: zero }) as const);
    const restated: RestatedProblem = {
      ...problem,
      fields: [
        ...problem.fields.map((field, f) =>
          fields.includes(f) ? field : { ...field, equation: zero },
        ),
        ...derivatives.map(({ formula }, i) => ({
          name: `#J${i}`,
          equation: formula,
          initial: zero,
        })),
      ],
      axes: problem.axes.map(({ walls, ...axis }) => ({
        ...axis,
        walls: walls && [
          [...walls[0], ...noFlux],
          [...walls[1], ...noFlux],
        ],
      })),
      alongside: problem.fields.map(({ equation }) => equation),
    };
    this.rhs = context.get(restatement)(restated);
    [this.input, this.output] = [0, 1].map(() => allocate(restated.fields.length * cells));

    const plane = (index: number): Float64Array =>
      this.output.subarray(index * cells, (index + 1) * cells);
    this.rates = fields.map(plane);
    this.entries = derivatives.map(({ row, column }, i) => ({
      row,
      column,
      values: plane(count + i),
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
    this.input.set(state);
    this.rhs.evaluate(t, this.input, this.output);
  }
}
