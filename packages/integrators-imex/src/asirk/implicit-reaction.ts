import type { RightHandSide } from '@nagumo/core';
import { differentiate } from '@nagumo/equations';
import { DenseLU, type Reaction } from '@nagumo/numerics';
import type { Vectors } from '../vectors.js';
import type { Partition, StageSolve } from './step.js';

const MOST_ITERATIONS = 40;
/** The last correction is still applied, so what remains is about its square. */
const CONVERGED = 1e-8;
/** Lets fields that are 0 but for rounding converge. */
const FLOOR = 1e-6;

/** Solves y = known + γN(t, y) by Newton's method, with one small dense system at each node. */
function newtonAtNodes({ layout, formulas, prepare }: Reaction): StageSolve {
  const { cells, scope, shape, problem } = layout;
  const width = formulas.length;
  // Row i holds Nᵢ, and then its derivatives.
  const rows = formulas.flatMap((rate) => [
    rate,
    ...problem.fields.map(({ name }) => differentiate(rate, name)),
  ]);
  const values = scope.backend.allocate(rows.length * cells);
  const linearise = scope.compile(
    shape,
    rows.map((formula, i) => ({ to: values, offset: i * cells, formula: layout.atNodes(formula) })),
  );
  const lu = new DenseLU(width);
  const correction = new Float64Array(width);

  /** The relative size of the correction, or NaN. */
  function correct(node: number, gamma: number, known: Float64Array, y: Float64Array): number {
    for (let i = 0; i < width; i++) {
      const row = i * (width + 1) * cells + node;
      correction[i] = known[i * cells + node] - y[i * cells + node] + gamma * values[row];
      for (let j = 0; j < width; j++) {
        // An infinite slope, as of √u at 0, would pin the node where it is.
        const slope = values[row + (j + 1) * cells];
        lu.entries[i * width + j] =
          (i === j ? 1 : 0) - (Number.isFinite(slope) ? gamma * slope : 0);
      }
    }
    if (!lu.factor()) return NaN;
    lu.solve(correction);
    let largest = 0;
    for (let i = 0, entry = node; i < width; i++, entry += cells) {
      y[entry] += correction[i];
      const scale = Math.abs(y[entry]) + Math.abs(known[entry]) + FLOOR;
      largest = Math.max(largest, Math.abs(correction[i]) / scale);
    }
    // A root with a negative determinant is not the one that tends to `known` with γ.
    return largest <= CONVERGED && lu.determinantSign() < 0 ? NaN : largest;
  }

  return (t, gamma, known, y) => {
    prepare?.(t, y);
    let largest = Infinity;
    for (let count = 0; count < MOST_ITERATIONS && largest > CONVERGED; count++) {
      linearise(t, y);
      largest = 0;
      for (let node = 0; node < cells; node++) {
        largest = Math.max(largest, correct(node, gamma, known, y));
      }
    }
    return largest <= CONVERGED;
  };
}

/** L explicit, as the whole right-hand side less the reaction, and the reaction implicit. */
export function implicitReaction(
  rhs: RightHandSide,
  reaction: Reaction,
  vectors: Vectors,
): Partition {
  const { layout, formulas, prepare } = reaction;
  const react = layout.compile({ formulas: formulas.map((f) => layout.atNodes(f)), prepare });
  const solve = newtonAtNodes(reaction);
  const [rates] = vectors.create(1);
  return {
    explicit(t, state, result) {
      rhs.evaluate(t, state, result);
      react(t, state, rates);
      vectors.sum(1, result).plus(-1, rates).into(result);
    },
    solvers: [solve, solve],
  };
}
