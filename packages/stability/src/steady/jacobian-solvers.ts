// Ways to solve the linear systems of Newton's method, for whatever a space offers.
import {
  backend,
  defineCapability,
  diagonalForm,
  space,
  type CreateContext,
  type Provider,
  type SystemFacts,
} from '@nagumo/core';
import { jacobianProduct, neighbourhood, restatement } from '@nagumo/numerics';
import {
  denseJacobian,
  DenseLU,
  Gmres,
  KeptFactors,
  ModalAlgebra,
  shiftedSolver,
  sparseJacobian,
  type DenseJacobian,
  type LinearMap,
  type ShiftedSolver,
  type SparseJacobian,
} from '@nagumo/numerics/internal';

/** Solves (I − γJ)x = b, where J is the Jacobian of the discretised equations. */
export interface JacobianSolver {
  moveTo(state: Float64Array): void;
  /** False if that fails. An iteration may leave an approximation in x all the same. */
  solve(gamma: number, b: Float64Array, x: Float64Array): boolean;
}

export const jacobianSolver = defineCapability<JacobianSolver>(
  'jacobian-solver',
  'a way to solve systems with the Jacobian',
);

type SolverProvider = Provider<JacobianSolver, undefined>;

/** Costs stay close to 1, so that they do not change the choice of the space. */
const COSTS = { banded: 1, dense: 1.01, krylov: 1.02, sparse: 1.03, weakKrylov: 1.04, plain: 1.05 };
/** Elimination never stalls, so it is used while size·band² stays at about a second's work. */
const widestBand = (size: number): number => Math.floor(Math.sqrt(1e9 / size));
const MOST_DENSE_UNKNOWNS = 700;
const KRYLOV = { restart: 150, maxIterations: 900, tolerance: 1e-8 };

/** `solver` works on the entries that `jacobian` updates. */
function factoring(
  { problem }: CreateContext,
  jacobian: DenseJacobian | SparseJacobian,
  solver: ShiftedSolver,
): JacobianSolver {
  const factors = new KeptFactors(solver);
  return {
    moveTo(state) {
      jacobian.update(problem.time.start, state);
      factors.forget();
    },
    solve: (gamma, b, x) => factors.solve(gamma, b, x),
  };
}

const sparse: SolverProvider = {
  provides: jacobianSolver,
  name: 'sparse',
  summary: 'the sparse Jacobian, by elimination or by GMRES with an incomplete factorisation',
  needs: [restatement, neighbourhood],
  check(context) {
    const { axes, fields } = context.problem;
    const { size } = context.factsOf(space);
    const band = size / Math.max(1, ...axes.map((axis) => axis.size));
    return {
      cost: 2 * band <= widestBand(size) ? COSTS.banded : COSTS.sparse,
      reason: 'each node is coupled to a few neighbours',
      bytes:
        8 *
        size *
        (3 * Math.min(2 * band, widestBand(size)) + 6 * fields.length * 3 ** axes.length),
    };
  },
  create(context) {
    const { fields } = context.problem;
    const jacobian = sparseJacobian(context);
    const solver = shiftedSolver(jacobian.matrix, {
      fields: fields.length,
      tolerance: KRYLOV.tolerance,
      widestBand: widestBand(jacobian.matrix.size),
    });
    return factoring(context, jacobian, solver);
  },
};

const dense: SolverProvider = {
  provides: jacobianSolver,
  name: 'dense',
  summary: 'the whole Jacobian of a small problem, by LU factorisation',
  needs: [restatement],
  check(context) {
    const { size } = context.factsOf(space);
    if (size > MOST_DENSE_UNKNOWNS || context.problem.axes.length > 1) {
      return { declined: `is for at most ${MOST_DENSE_UNKNOWNS} unknowns along one axis` };
    }
    return { cost: COSTS.dense, reason: 'there are few unknowns', bytes: 16 * size ** 2 };
  },
  create(context) {
    const { size } = context.get(space);
    const jacobian = denseJacobian(context);
    const { entries } = jacobian;
    const lu = new DenseLU(size);
    return factoring(context, jacobian, {
      factor(gamma) {
        for (let e = 0; e < entries.length; e++) lu.entries[e] = -gamma * entries[e];
        for (let i = 0; i < size; i++) lu.entries[i * size + i] += 1;
        return lu.factor();
      },
      solve(b, x) {
        x.set(b);
        lu.solve(x);
        return true;
      },
    });
  },
};

interface Preconditioner {
  prepare(gamma: number): void;
  readonly apply: LinearMap;
}

/** (I − γ(L − σ))⁻¹. The reaction's rate σ stands in for N, and keeps uniform modes in scale. */
function modalPreconditioner(context: CreateContext): Preconditioner {
  const form = context.get(diagonalForm);
  const algebra = new ModalAlgebra(form, context.get(backend));
  const table = algebra.createTable();
  const multiply = algebra.multiplierBy(table);
  const modes = algebra.createVector();
  const { reactionRate } = context.factsOf(space);
  return {
    prepare(gamma) {
      const shifted = algebra.operator.times(-gamma).plus(1 + gamma * reactionRate);
      table.load(shifted.inverse());
    },
    apply(vector, result) {
      form.toModes(vector, modes);
      multiply(modes, modes);
      form.fromModes(modes, result);
    },
  };
}

function krylovSolver(context: CreateContext, preconditioner?: Preconditioner): JacobianSolver {
  const { size } = context.get(space);
  const jacobian = jacobianProduct(context);
  let shift = NaN;
  const multiply: LinearMap = (vector, result) => {
    jacobian.multiply(vector, result);
    for (let i = 0; i < size; i++) result[i] = vector[i] - shift * result[i];
  };
  const gmres = new Gmres(size, multiply, {
    ...KRYLOV,
    precondition: preconditioner?.apply,
    allocate: (length) => context.get(backend).allocate(length),
  });
  return {
    moveTo: (state) => jacobian.moveTo(context.problem.time.start, state),
    solve(gamma, b, x) {
      if (gamma !== shift) preconditioner?.prepare(gamma);
      shift = gamma;
      return gmres.solve(b, x, KRYLOV.tolerance);
    },
  };
}

const krylovBytes = ({ size }: SystemFacts): number => 8 * size * (KRYLOV.restart + 16);

const krylov: SolverProvider = {
  provides: jacobianSolver,
  name: 'krylov',
  summary: 'GMRES on products with the Jacobian, preconditioned in the diagonal basis',
  needs: [restatement, diagonalForm],
  check(context) {
    const facts = context.factsOf(space);
    const isWeak = facts.restRate > 10 * facts.reactionRate + 0.1 * facts.linearRate;
    return {
      cost: isWeak ? COSTS.weakKrylov : COSTS.krylov,
      reason: isWeak ? 'L misses much of the stiffness' : 'L holds the stiff terms',
      bytes: krylovBytes(facts),
    };
  },
  create: (context) => krylovSolver(context, modalPreconditioner(context)),
};

const plainKrylov: SolverProvider = {
  provides: jacobianSolver,
  name: 'plain-krylov',
  summary: 'GMRES on products with the Jacobian, without a preconditioner',
  needs: [restatement],
  check: (context) => ({
    cost: COSTS.plain,
    reason: 'it needs nothing but products',
    bytes: krylovBytes(context.factsOf(space)),
  }),
  create: (context) => krylovSolver(context),
};

export const jacobianSolvers = [sparse, dense, krylov, plainKrylov];
