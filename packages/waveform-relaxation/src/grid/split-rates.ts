// The splitting F(u, v) of the rates at one node, as formulas: u is new and v is old.
import type { Expression } from '@nagumo/core';
import {
  add,
  apply,
  constant,
  differentiate,
  divide,
  multiply,
  substitute,
  subtract,
  symbol,
} from '@nagumo/equations';
import { eliminate, isFixed, type NodalLayout } from '@nagumo/numerics/internal';
import { membership, seesNew, type Blocks, type SplittingKind } from '../blocks.js';

/** Steeper slopes, as of a root at 0, count as 0, so that a node can leave such a point. */
const STEEPEST = 1e30;

export interface NodeEquations {
  readonly layout: NodalLayout;
  readonly kind: SplittingKind;
  readonly blocks: Blocks;
  /** R: the terms without derivatives, in the problem's own symbols. */
  readonly reactions: readonly Expression[];
  /** In space: the discretised f(v), and an entry of D. */
  readonly transport?: {
    readonly rate: (row: number) => Expression;
    readonly coupling: (row: number, column: number) => Expression;
  };
}

export interface NodeSolution {
  readonly values: readonly Expression[];
  /** F at those values. */
  readonly rates: readonly Expression[];
  /** For each block, det(I − γ ∂F/∂u), which must not vanish. */
  readonly determinants: readonly Expression[];
}

/**
 * Without a domain F is R at the mixed values. In space it is f(v) + R(mixed) − R(v) + D(mixed − v),
 * which is f at the mixed values whenever the terms with derivatives are linear.
 */
export class SplitRates {
  /** The fields' names stand for v. */
  private readonly old: readonly Expression[];
  private readonly fieldOf: Map<string, number>;
  private readonly blockOf: readonly number[];

  constructor(private readonly equations: NodeEquations) {
    const { fields } = equations.layout.problem;
    this.old = fields.map(({ name }) => symbol(name));
    this.fieldOf = new Map(fields.map(({ name }, field) => [name, field]));
    this.blockOf = membership(equations.blocks);
  }

  /** Solves u = known + γ F(u, v), block after block, by so many Newton steps from v. */
  solve(known: readonly Expression[], weight: Expression | 0, newtonSteps: number): NodeSolution {
    const { kind, blocks } = this.equations;
    const values = [...this.old];
    const rates: Expression[] = [];
    const determinants = blocks.map((members, block) => {
      const mixed = (): Expression[] =>
        values.map((u, j) => (seesNew(kind, block, this.blockOf[j]) ? u : this.old[j]));
      if (kind === 'picard' || weight === 0) {
        for (const i of members)
          values[i] = add(known[i], multiply(weight, this.rate(i, this.old)));
        for (const i of members) rates[i] = this.rate(i, mixed());
        return constant(1);
      }
      let determinant = constant(1);
      for (let step = 0; step < newtonSteps; step++) {
        const at = mixed();
        const residuals = members.map((i) =>
          add(subtract(known[i], at[i]), multiply(weight, this.rate(i, at))),
        );
        const matrix = members.map((i) =>
          members.map((j) => subtract(Number(i === j), multiply(weight, this.slope(i, j, at)))),
        );
        const elimination = eliminate(matrix, residuals);
        if (!elimination) throw new Error('The block is too large for a kernel.');
        members.forEach((i, position) => (values[i] = add(at[i], elimination.solution[position])));
        determinant = elimination.determinant;
      }
      for (const i of members) rates[i] = divide(subtract(values[i], known[i]), weight);
      return determinant;
    });
    return { values, rates, determinants };
  }

  private evaluated(formula: Expression, at: readonly Expression[]): Expression {
    return substitute(formula, (name) => {
      const field = this.fieldOf.get(name);
      return field === undefined || at[field] === this.old[field] ? undefined : at[field];
    });
  }

  private rate(row: number, at: readonly Expression[]): Expression {
    const { reactions, transport } = this.equations;
    const reaction = this.evaluated(reactions[row], at);
    if (!transport) return reaction;
    const moved = [...at.keys()].filter((j) => at[j] !== this.old[j]);
    const moves = moved.map((j) => subtract(at[j], this.old[j]));
    const rate = add(
      transport.rate(row),
      ...moved.map((j, i) => multiply(transport.coupling(row, j), moves[i])),
    );
    if (reaction === reactions[row]) return rate;
    // Outside a mask nothing moves, and R need not be finite.
    const hasMoved = moves.reduce((a, b) => apply('or', a, b));
    return add(rate, apply('if', hasMoved, subtract(reaction, reactions[row]), 0));
  }

  private slope(row: number, column: number, at: readonly Expression[]): Expression {
    const { reactions, transport, layout } = this.equations;
    const { problem } = layout;
    const slope = this.evaluated(differentiate(reactions[row], problem.fields[column].name), at);
    const isUsable = apply('less', apply('abs', slope), STEEPEST);
    const usable = isFixed(problem, slope) ? slope : apply('if', isUsable, slope, 0);
    return add(usable, transport?.coupling(row, column) ?? 0);
  }
}
