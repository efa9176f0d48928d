import type { Expression } from '@nagumo/core';
import { add, apply, divide, multiply, subtract, symbol } from '@nagumo/equations';
import type { Reaction } from '../forms/capabilities.js';
import type { Pass } from '../space/scope.js';
import { CONVERGED, FLOOR, RESIDUAL_WEIGHT } from './convergence.js';
import { eliminate } from './elimination.js';
import { PivotedNewton } from './pivoted-newton.js';
import { jacobianOf, ratesAt, valuesIn } from './reaction-formulas.js';

const WEIGHT = '#weight';
const [KNOWN, RESULT] = [0, 1];
/** Nodes that need more are left to the damped iteration. */
const MOST_SWEEPS = 8;

const abs = (formula: Expression): Expression => apply('abs', formula);

/**
 * Solves u = known + weight·N(t, u) at each node by Newton's method. One kernel takes an iteration
 * at all nodes, and the nodes at which that fails are solved one by one.
 *
 * A root counts only if det(I − weight·∂N/∂u) > 0, as holds for the root that tends to `known` as
 * the weight tends to 0. Otherwise the step is longer than the reaction's time of growth.
 */
export class NodeSolver {
  /** For each node, its last correction on the scale of `CONVERGED`. */
  private readonly corrections: Float64Array;
  private readonly sweep?: Pass;
  private fallback?: PivotedNewton;
  private readonly vectors: Float64Array[] = [];
  private readonly weight = new Float64Array(1);

  constructor(private readonly reaction: Reaction) {
    this.corrections = reaction.layout.scope.backend.allocate(reaction.layout.cells);
    this.sweep = this.compileSweep();
  }

  /** False if it fails at some node. `result` must be neither of the other two states. */
  solve(
    t: number,
    weight: number,
    known: Float64Array,
    guess: Float64Array,
    result: Float64Array,
  ): boolean {
    this.reaction.prepare?.(t, guess);
    this.vectors[KNOWN] = known;
    this.vectors[RESULT] = result;
    this.weight[0] = weight;
    if (this.sweep) {
      for (let count = 0; count < MOST_SWEEPS; count++) {
        this.sweep(t, count === 0 ? guess : result, this.vectors, this.weight);
        if (this.hasConverged()) return true;
      }
    } else {
      this.corrections.fill(NaN);
    }
    const fallback = (this.fallback ??= new PivotedNewton(this.reaction, this.corrections));
    return (
      fallback.finish(t, weight, known, guess, result) ||
      fallback.finish(t, weight, known, known, result)
    );
  }

  private hasConverged(): boolean {
    const { corrections } = this;
    for (let node = 0; node < corrections.length; node++) {
      if (!(corrections[node] <= CONVERGED)) return false;
    }
    return true;
  }

  private compileSweep(): Pass | undefined {
    const { reaction } = this;
    const { scope, shape, cells } = reaction.layout;
    const weight = symbol(WEIGHT);
    const [u, known] = [valuesIn(reaction, 'state'), valuesIn(reaction, KNOWN)];
    const residuals = ratesAt(reaction, u).map((rate, i) =>
      add(subtract(known[i], u[i]), multiply(weight, rate)),
    );
    const matrix = jacobianOf(reaction).map((row, i) =>
      row.map((entry, j) => subtract(i === j ? 1 : 0, multiply(weight, entry))),
    );
    const elimination = eliminate(matrix, residuals);
    if (!elimination) return undefined;

    const { solution, determinant } = elimination;
    const sizes = solution.map((correction, i) => {
      const size = apply('max', abs(correction), multiply(RESIDUAL_WEIGHT, abs(residuals[i])));
      return divide(size, add(abs(u[i]), multiply(FLOOR, add(1, abs(known[i])))));
    });
    const largest = sizes.reduce((a, b) => apply('max', a, b));
    const writings = [
      ...solution.map((correction, i) => ({
        to: RESULT,
        offset: i * cells,
        formula: add(u[i], correction),
      })),
      { to: this.corrections, formula: apply('if', apply('less', 0, determinant), largest, 1) },
    ];
    return scope.compile(shape, writings, [WEIGHT]);
  }
}
