import type { RightHandSide } from '@nagumo/core';
import { NodeSolver, type Reaction } from '@nagumo/numerics/internal';
import type { Vectors } from '../vectors.js';
import type { Partition, StageSolve } from './step.js';

/** L explicit, as the whole right-hand side less the reaction, and the reaction implicit. */
export function implicitReaction(
  rhs: RightHandSide,
  reaction: Reaction,
  vectors: Vectors,
): Partition {
  const { layout, formulas, prepare } = reaction;
  const react = layout.compile({ formulas: formulas.map((f) => layout.atNodes(f)), prepare });
  const solver = new NodeSolver(reaction);
  const [rates, guess] = vectors.create(2);
  const solve: StageSolve = (t, gamma, known, y) => {
    guess.set(y);
    return solver.solve(t, gamma, known, guess, y);
  };
  return {
    explicit(t, state, result) {
      rhs.evaluate(t, state, result);
      react(t, state, rates);
      vectors.sum(1, result).plus(-1, rates).into(result);
    },
    solvers: [solve, solve],
  };
}
