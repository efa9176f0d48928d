import type { Expression } from '@nagumo/core';
import {
  add,
  constant,
  fold,
  multiply,
  substitute,
  subtract,
  withArguments,
} from '@nagumo/equations';
import type { RestatedProblem } from '@nagumo/numerics';
import {
  basesOf,
  denseMap,
  fieldsIn,
  wallsOf,
  type NodalLayout,
  type Pass,
} from '@nagumo/numerics/internal';
import { lineMatrix, type LineScheme } from './line-schemes.js';
import {
  isFractional,
  isLineScheme,
  orderOf,
  schemeOf,
  spacingsOf,
  transferBases,
} from './scheme.js';

/** Evaluates the fractional Laplacians in formulas into arrays, which the formulas then read. */
export class FractionalOperators {
  /** To be run in this order before the formulas are evaluated. */
  readonly passes: Pass[] = [];
  private readonly problem: RestatedProblem;
  private readonly basisOf: ReturnType<typeof transferBases>;
  private readonly replaced = new Map<Expression, Expression>();

  constructor(private readonly layout: NodalLayout) {
    this.problem = layout.problem;
    this.basisOf = transferBases(layout.problem, layout.scope.backend);
  }

  replaceIn(formula: Expression): Expression {
    const { problem } = this;
    const scheme = schemeOf(problem);
    const replace = (node: Expression, args: Expression[]): Expression => {
      if (!isFractional(node)) return withArguments(node, args);
      const [operand] = node.args;
      const alpha = orderOf(problem, node);
      if (fieldsIn(problem, operand).length === 0) return constant(0);
      return isLineScheme(scheme)
        ? this.alongLines(scheme, operand, alpha)
        : this.byTransfer(operand, alpha);
    };
    return fold<Expression>(formula, replace, this.replaced);
  }

  /** The operand on a wall that fixes the values of its fields. */
  private onWall(operand: Expression, axis: number, side: number): Expression {
    const { axes, fields } = this.problem;
    return substitute(operand, (name) => {
      if (name === axes[axis].name) return constant(axes[axis].range[side]);
      return axes[axis].walls?.[side][fields.findIndex((field) => field.name === name)]?.data;
    });
  }

  private atNodes(formula: Expression): Float64Array {
    const { scope, cells, shape } = this.layout;
    const values = scope.backend.allocate(cells);
    this.passes.push(scope.compile(shape, [{ to: values, formula: this.layout.atNodes(formula) }]));
    return values;
  }

  /** Between walls of fixed value, the operator acts on the operand less its value there. */
  private byTransfer(operand: Expression, alpha: number): Expression {
    const { scope } = this.layout;
    const [field] = fieldsIn(this.problem, operand);
    const [level = constant(0)] = wallsOf(this.problem)[field].flatMap((pair, axis) =>
      (pair ?? []).flatMap(({ kind }, side) =>
        kind === 'value' ? [this.onWall(operand, axis, side)] : [],
      ),
    );
    const values = this.atNodes(subtract(operand, level));

    const basis = this.basisOf(basesOf(this.problem)[field]);
    const { transform } = basis;
    const { modes, parts } = transform;
    const noDerivative = this.problem.axes.map(() => 0);
    const symbol = scope.read({ from: scope.store(basis.multiplier(noDerivative, alpha).values) });
    const coefficients = scope.backend.allocate(modes * parts);
    const writings = Array.from({ length: parts }, (_, part) => {
      const offset = part * modes;
      return {
        to: coefficients,
        offset,
        formula: multiply(symbol, scope.read({ from: coefficients, offset })),
      };
    });
    const applySymbol = scope.compile([modes], writings);
    this.passes.push((t, state) => {
      transform.forward(values, coefficients);
      applySymbol(t, state);
      transform.inverse(coefficients, values);
    });
    return scope.read({ from: values });
  }

  /** A state need not hold the walls' values, so the first and last columns act on their data. */
  private alongLines(scheme: LineScheme, operand: Expression, alpha: number): Expression {
    const { layout } = this;
    const { backend } = layout.scope;
    const values = this.atNodes(operand);
    const parts = spacingsOf(this.problem).map((spacing, axis) => {
      const size = layout.shape[axis];
      const rows = lineMatrix(scheme, size, alpha);
      const fromWalls = [0, size - 1].map((column, side) => {
        const weights = layout.along(
          axis,
          rows.map((row) => row[column]),
        );
        return multiply(weights, layout.atNodes(this.onWall(operand, axis, side)));
      });
      const map = denseMap(size, size, (l, j) => (j > 0 && j < size - 1 ? rows[l][j] : 0));
      const product = backend.axisProduct({ shape: layout.shape, axis, map });
      const result = backend.allocate(layout.cells);
      this.passes.push(() => product.apply(values, result));
      return multiply(spacing ** -alpha, add(layout.scope.read({ from: result }), ...fromWalls));
    });
    return add(...parts);
  }
}
