import { rightHandSide, space, type CreateContext, type Provider } from '@nagumo/core';
import { splitForm, type SplitFacts, type SplitForm } from '@nagumo/numerics';
import { KeptFactors, multiplySparse, shiftedSolver } from '@nagumo/numerics/internal';
import { laggedMatrix } from './lagged-matrix.js';

/** L is A(u) at the state last followed, and N = f − Lv. So any L gives a consistent split. */
function laggedForm(context: CreateContext): SplitForm {
  const { problem } = context;
  const system = context.get(space);
  const rates = context.get(rightHandSide);
  const lagged = context.get(laggedMatrix);
  const { matrix } = lagged;
  const ownProduct = system.createState();
  const keptFactors: KeptFactors[] = [];

  system.initialise(ownProduct);
  lagged.update(problem.time.start, ownProduct);

  return {
    size: system.size,
    iterative: problem.axes.length > 1,
    fromState: (state, vector) => vector.set(state),
    toState: (vector, state) => state.set(vector),
    follow(t, vector) {
      lagged.update(t, vector);
      for (const factors of keptFactors) factors.forget();
    },
    linear: (vector, result) => multiplySparse(matrix, vector, result),
    rest(t, vector, result, product) {
      if (!product) multiplySparse(matrix, vector, ownProduct);
      const linear = product ?? ownProduct;
      rates.evaluate(t, vector, result);
      for (let i = 0; i < result.length; i++) result[i] -= linear[i];
    },
    linearRate: () => context.factsOf(space).linearRate,
    createSolver() {
      const solver = shiftedSolver(matrix, { fields: problem.fields.length, tolerance: 1e-12 });
      const factors = new KeptFactors(solver);
      keptFactors.push(factors);
      context.remember((memory) => solver.remember?.(memory));
      return (gamma, b, x) => factors.solve(gamma, b, x);
    },
  };
}

export const lagged: Provider<SplitForm, SplitFacts> = {
  provides: splitForm,
  name: 'lagged',
  summary: 'fitted differences with the μ of the start of each step',
  needs: [space, rightHandSide, laggedMatrix],
  check(context) {
    const { linearRate, restRate, rateWork, size } = context.factsOf(space);
    const dimension = context.problem.axes.length;
    return {
      cost: 1,
      reason: 'L is the fitted diffusion, with μ from the old time level',
      facts: {
        linearRate,
        restRate,
        restWork: rateWork + 4 * dimension,
        solveWork: dimension === 1 ? 40 : 200 * dimension,
        conversionWork: 0.5,
        transforms: false,
      },
      bytes: 8 * size * 20 * dimension,
    };
  },
  create: laggedForm,
};
