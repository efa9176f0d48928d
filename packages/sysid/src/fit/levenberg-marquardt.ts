import { Matrix, solve } from 'ml-matrix';
import { costOf, differenceJacobian, dot, gramOf, hasSettled } from './least-squares.js';
import type { Minimum, Residual } from './least-squares.js';

export interface MarquardtSettings {
  /** The first λ. The paper's 1 wastes iterations, since each can only halve it. */
  readonly damping?: number;
  /** Relative to each unknown. With the paper's 0.1, the search stalls short of the minimum. */
  readonly differenceStep?: number;
}

const LEAST_DIFFERENCE = 1e-5;
const MOST_ITERATIONS = 100;
const MOST_DOUBLINGS = 40;

interface Trial {
  readonly x: readonly number[];
  readonly residuals: Float64Array | undefined;
  readonly cost: number;
  readonly damping: number;
}

/** Algorithm 2 of Lee, Kim and Park: each iteration tries λ and λ/2, and doubles λ if both fail. */
export function levenbergMarquardt(
  residual: Residual,
  start: readonly number[],
  { damping: firstDamping = 1e-3, differenceStep = 1e-5 }: MarquardtSettings = {},
): Minimum {
  let evaluations = 0;
  const counted: Residual = (x) => {
    evaluations++;
    return residual(x);
  };
  function trialAt(x: readonly number[], damping: number): Trial {
    const residuals = counted(x);
    return { x, residuals, cost: costOf(residuals), damping };
  }
  const stepOf = (value: number): number =>
    Math.max(differenceStep * Math.abs(value), LEAST_DIFFERENCE);

  let best = trialAt(start, firstDamping);
  const firstCost = best.cost;
  const finish = (converged: boolean): Minimum => ({
    x: best.x,
    cost: best.cost,
    evaluations,
    converged,
  });

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { x, residuals, cost, damping } = best;
    if (!residuals || cost === Infinity) break;
    const columns = differenceJacobian(counted, x, residuals, stepOf);
    const gram = gramOf(columns);
    const gradient = Matrix.columnVector(columns.map((column) => dot(column, residuals)));
    /** (JᵀJ + λ·diag JᵀJ) Δ = Jᵀρ. */
    const stepWith = (lambda: number): Trial => {
      const damped = gram.map((row, k) => row.with(k, (1 + lambda) * row[k] || 1));
      const step = solve(new Matrix(damped), gradient).to1DArray();
      const moved = x.map((value, k) => value - step[k]);
      return trialAt(moved, lambda);
    };
    const isSmall = (trial: Trial): boolean =>
      hasSettled([x, trial.x], [cost, trial.cost], firstCost);

    const [same, halved] = [stepWith(damping), stepWith(damping / 2)];
    let next = same.cost <= halved.cost ? same : halved;
    for (let doublings = 1; next.cost > cost && !isSmall(next); doublings++) {
      if (doublings > MOST_DOUBLINGS) return finish(false);
      next = stepWith(damping * 2 ** doublings);
    }
    if (next.cost <= cost) best = next;
    if (isSmall(next)) {
      const isTangent = differenceStep <= LEAST_DIFFERENCE;
      return { ...finish(true), jacobian: isTangent ? columns : undefined };
    }
  }
  return finish(false);
}
