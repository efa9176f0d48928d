import { rightHandSide, type CreateContext, type Stepper } from '@nagumo/core';
import { jacobianProduct } from '@nagumo/numerics';
import { Newton } from './newton.js';
import { StageEquations, type ImplicitScheme } from './stage-equations.js';

const over = (denominator: number, numerators: number[]): number[] =>
  numerators.map((numerator) => numerator / denominator);

/**
 * Akinnukawe and Atteh (2025), equations 6, for a block of length 2k: the weights of k·y′ at 0, k/2,
 * k, 3k/2 and 2k, and of k²·y″ at 0 and 2k.
 */
const ROWS = [
  { first: over(241920, [62923, 69728, -17712, 9248, -3227]), second: over(16128, [337, 41]) },
  { first: over(15120, [3381, 8576, 3456, -384, 91]), second: over(1008, [15, -1]) },
  { first: over(8960, [2177, 4512, 4752, 2272, -273]), second: over(1792, [33, 9]) },
  { first: over(945, [217, 512, 432, 512, 217]), second: over(63, [1, -1]) },
];

/** With h = 2k, the slopes are y′ at the five points, then h·y″ at the two ends. */
const [FIRST_CURVATURE, LAST_CURVATURE] = [5, 6];

function blockScheme(): ImplicitScheme {
  const weights = ROWS.map(({ first, second }) => [...over(2, first), ...over(4, second)]);
  // The change in h²y″ is about (hJ)²·δY₄, that is hJ·w with the auxiliary unknown w = hJ·δY₄.
  const coupling = weights.map((row) => [...row.slice(1, 5), row[LAST_CURVATURE]]);
  return { nodes: [0.25, 0.5, 0.75, 1], weights, coupling: [...coupling, [0, 0, 0, 1, 0]] };
}

/** The inner values of a block are unbounded for stiff modes, so it offers no dense output. */
export function hybridBlockStepper(context: CreateContext): Stepper {
  const rhs = context.get(rightHandSide);
  const secondDerivative = jacobianProduct(context, { withTime: true });
  const stages = new StageEquations(context, blockScheme());
  const { origin, values, slopes, result, scheme } = stages;

  function findCurvature(
    t: number,
    h: number,
    y: Float64Array,
    slope: Float64Array,
    into: Float64Array,
  ): void {
    secondDerivative.moveTo(t, y);
    secondDerivative.multiply(slope, into);
    for (let i = 0; i < into.length; i++) into[i] *= h;
  }
  const newton = new Newton(context, stages, (t, h) => {
    for (let i = 0; i < values.length; i++)
      rhs.evaluate(t + scheme.nodes[i] * h, values[i], slopes[i + 1]);
    findCurvature(t + h, h, result, slopes[values.length], slopes[LAST_CURVATURE]);
  });

  return {
    start(_, state) {
      origin.set(state);
      newton.forget();
    },
    attempt(t, h) {
      rhs.evaluate(t, origin, slopes[0]);
      findCurvature(t, h, origin, slopes[0], slopes[FIRST_CURVATURE]);
      stages.clear();
      return newton.solve(t, h, false) ? 0 : NaN;
    },
    accept() {
      origin.set(result);
      newton.advance();
    },
    read: (state) => state.set(origin),
    remember: (memory) => newton.remember(memory),
  };
}
