import {
  backend,
  isAdaptive,
  rightHandSide,
  space,
  toleranceOf,
  type CheckContext,
  type CreateContext,
  type Problem,
  type Provider,
  type Verdict,
} from '@nagumo/core';
import { isConstant, subtract, symbol } from '@nagumo/equations';
import {
  neighbourhood,
  restatement,
  splitForm,
  type SplitFacts,
  type SplitForm,
} from '@nagumo/numerics';
import { rateOf, Scope, type Pass } from '@nagumo/numerics/internal';
import { generalOperator } from './group-operator.js';
import { linearGroups, rowBounds, type LinearGroup } from './linear-groups.js';
import { steadySplit } from './steady-terms.js';
import { chebyshevIterations, stencilOperator } from './stencil-operator.js';

/** Solves must not show in the error estimate, nor, with given steps, in the result. */
const solveTolerance = (problem: Problem): number =>
  isAdaptive(problem) ? 0.02 * toleranceOf(problem) : 1e-12;

/** Copies between a group's fields in a state and a vector that holds only those. */
function transfers(
  scope: Scope,
  { fields, cells }: LinearGroup,
  own: Float64Array,
): { gather: Pass; scatter: Pass } {
  const inState = fields.map((field) => field * cells);
  const inward = inState.map((offset, i) => ({
    to: own,
    offset: i * cells,
    formula: scope.read({ from: 'state', offset }),
  }));
  const outward = inState.map((offset, i) => ({
    to: 'state' as const,
    offset,
    formula: scope.read({ from: own, offset: i * cells }),
  }));
  return { gather: scope.compile([cells], inward), scatter: scope.compile([cells], outward) };
}

/** Its vectors are states. N is f − Lv, so it holds the walls' data and whatever else L leaves. */
function sparseForm(context: CreateContext): SplitForm {
  const { problem } = context;
  const memory = context.get(backend);
  const system = context.get(space);
  const scope = new Scope(memory, {});
  const tolerance = solveTolerance(problem);
  const iterative = problem.axes.length > 1;
  const groups = linearGroups(context).map((group) => {
    const operator =
      (iterative ? stencilOperator(group, memory, tolerance) : undefined) ??
      generalOperator(group, memory, tolerance);
    const [x, b] = [operator.x, operator.b].map((own) => transfers(scope, group, own));
    return { operator, x, b, norm: rowBounds(group.matrix).norm };
  });

  function linear(vector: Float64Array, result: Float64Array): void {
    result.fill(0);
    for (const { operator, x, b } of groups) {
      x.gather(0, vector);
      operator.multiply();
      b.scatter(0, result);
    }
  }

  const remainder = context.get(rightHandSide).fuse({
    vectors: ['product', 'rest'],
    scalars: [],
    assign: { rest: subtract(symbol('rate'), symbol('product')) },
  });
  const ownProduct = system.createState();
  const operands = [ownProduct, ownProduct];
  const noScalars: number[] = [];

  return {
    size: system.size,
    iterative,
    fromState: (state, vector) => vector.set(state),
    toState: (vector, state) => state.set(vector),
    linear,
    rest(t, vector, result, product) {
      if (!product) linear(vector, ownProduct);
      operands[0] = product ?? ownProduct;
      operands[1] = result;
      remainder.run(t, vector, operands, noScalars);
    },
    linearRate: () => Math.max(0, ...groups.map(({ norm }) => norm)),
    createSolver() {
      const solvers = groups.map(({ operator }) => operator.createSolver());
      for (const solver of solvers) context.remember((saved) => solver.remember(saved));
      return (gamma, known, unknown) => {
        for (let g = 0; g < groups.length; g++) {
          groups[g].x.gather(0, unknown);
          groups[g].b.gather(0, known);
          if (!solvers[g].solve(gamma)) return false;
        }
        unknown.set(known);
        for (const { x } of groups) x.scatter(0, unknown);
        return true;
      };
    },
  };
}

interface Rates {
  readonly linearRate: number;
  readonly restRate: number;
  /** Of the fields, those whose equations hold a term of L. */
  readonly share: number;
}

/** The resolver asks again for each backend. */
const knownRates = new WeakMap<Problem, Map<string, Rates>>();

export function steadyRates(context: CheckContext): Rates {
  const { problem } = context;
  const { wavenumbers } = context.factsOf(space);
  const known = knownRates.get(problem) ?? new Map<string, Rates>();
  let rates = known.get(wavenumbers.join());
  if (!rates) {
    const { linear, rest } = steadySplit(problem);
    rates = {
      linearRate: rateOf(problem, linear, wavenumbers),
      restRate: rateOf(problem, rest, wavenumbers),
      share: linear.filter((formula) => !isConstant(formula, 0)).length / linear.length,
    };
    knownRates.set(problem, known.set(wavenumbers.join(), rates));
  }
  return rates;
}

/** For each unknown of L, in passes. On a grid it grows as the root of the step times L's rate. */
function solveWork(context: CheckContext, { linearRate, restRate }: Rates): number {
  const { axes, solver } = context.problem;
  if (axes.length === 1) return 12;
  const accurate = context.factsOf(space).timeScale * toleranceOf(context.problem) ** (1 / 4);
  const step = solver.dt ?? Math.min(accurate, 4 / restRate);
  const reduction = isAdaptive(context.problem) ? 1e4 : 1e9;
  const iterations = chebyshevIterations(1, 1 + (step * linearRate) / 4, reduction);
  return 8 + (iterations + 2) * (axes.length + 1);
}

function checkSparse(context: CheckContext): Verdict<SplitFacts> {
  const { axes } = context.problem;
  if (axes.length === 0) return { declined: 'needs a domain' };
  const rates = steadyRates(context);
  const { linearRate, restRate, share } = rates;
  const { rateWork, size } = context.factsOf(space);
  return {
    cost: 1,
    reason: 'L holds every linear term with a derivative, and the walls',
    facts: {
      linearRate,
      restRate,
      restWork: rateWork + 0.5,
      solveWork: 1 + share * solveWork(context, rates),
      conversionWork: 0.5,
      transforms: false,
    },
    // The Jacobian's products, and then L by rows and by diagonals.
    bytes: 8 * size * (6 + share * (4 + 3 * 3 ** axes.length)),
  };
}

export const sparse: Provider<SplitForm, SplitFacts> = {
  provides: splitForm,
  name: 'sparse',
  summary: 'a sparse matrix, for coefficients that vary in space, masks, any walls and trees',
  needs: [space, rightHandSide, restatement, neighbourhood, backend],
  check: checkSparse,
  create: sparseForm,
};
