import type { DiagonalForm, Memory, System } from '@nagumo/core';
import { multiply, subtract, symbol } from '@nagumo/equations';
import type { ModalAlgebra, NodeSolver, Scope } from '@nagumo/numerics/internal';

/** What the steppers of one run share. */
export interface Workspace {
  readonly system: System;
  readonly form: DiagonalForm;
  readonly algebra: ModalAlgebra;
  readonly scope: Scope;
  /** Made on first use, as only some schemes need a pointwise N. */
  nodeSolver(): NodeSolver;
}

/** Completes an implicit step, by solving u⁺ = known + h·A·N(t + h, u⁺) for modal vectors. */
export interface Closure {
  /** Tells it the current state, at the nodes. */
  start?(state: Float64Array): void;
  /** False if it fails. */
  solve(t: number, h: number, known: Float64Array, u: Float64Array, next: Float64Array): boolean;
  /** The last solution has become the current state. */
  accept?(): void;
  remember?(memory: Memory): void;
  /** N at a solution, without evaluating it. */
  recoverSlope?(h: number, known: Float64Array, next: Float64Array, slope: Float64Array): void;
}

/** Below this weight, N would be recovered from a difference that is mostly rounding. */
const LEAST_WEIGHT_TO_RECOVER = 1e-3;

/** For a number A. A step then takes one transform each way, whatever the scheme's order. */
export function closureAtNodes(workspace: Workspace, weight: number): Closure {
  const { system, form, scope } = workspace;
  const solver = workspace.nodeSolver();
  const knownValues = system.createState();
  let [current, solution] = [system.createState(), system.createState()];

  const gain = subtract(scope.read({ from: 'state' }), scope.read({ from: 0 }));
  const formula = multiply(symbol('#factor'), gain);
  const scaledGain = scope.compile([form.size], [{ to: 1, formula }], ['#factor']);
  const vectors: Float64Array[] = [];
  const factor = new Float64Array(1);
  const recoverSlope: Closure['recoverSlope'] = (h, known, next, slope) => {
    vectors[0] = known;
    vectors[1] = slope;
    factor[0] = 1 / (weight * h);
    scaledGain(0, next, vectors, factor);
  };

  return {
    start: (state) => current.set(state),
    solve(t, h, known, _, next) {
      form.fromModes(known, knownValues);
      const solved = solver.solve(t + h, weight * h, knownValues, current, solution);
      form.toModes(solution, next);
      return solved;
    },
    accept() {
      const previous = current;
      current = solution;
      solution = previous;
    },
    remember: (memory) => memory.keep({ guess: current }),
    recoverSlope: weight >= LEAST_WEIGHT_TO_RECOVER ? recoverSlope : undefined,
  };
}
