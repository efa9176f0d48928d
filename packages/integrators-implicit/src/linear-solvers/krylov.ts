import {
  backend,
  diagonalForm,
  rounded,
  space,
  type Acceptance,
  type Capability,
  type CheckContext,
  type CreateContext,
  type Provider,
} from '@nagumo/core';
import { neighbourhood, restatement } from '@nagumo/numerics';
import { reaction } from '@nagumo/numerics/internal';
import { linearSolver, type LinearSolver, type LinearSolverFacts } from './capability.js';
import { krylovSolver, RESTART, type Preconditioner } from './krylov-systems.js';
import {
  modalPreconditioner,
  sparsePreconditioner,
  withReactionBlocks,
} from './preconditioners.js';
import { entriesPerRow, MULTIPLY_ADD, productWork, stiffnessOf } from './work.js';

/** What a preconditioner costs, and what it leaves to the iteration. */
interface Profile extends Partial<Omit<LinearSolverFacts, 'solveWork'>> {
  readonly applyWork: number;
  /** The fastest rate that it does not account for. */
  readonly rateLeft: number;
}

interface KrylovDefinition {
  readonly name: string;
  readonly summary: string;
  readonly needs: readonly Capability[];
  readonly profile: (context: CheckContext) => Profile;
  readonly preconditioner?: (context: CreateContext) => Preconditioner;
}

function weigh(context: CheckContext, profile: Profile): Acceptance<LinearSolverFacts> {
  const {
    applyWork,
    rateLeft,
    lineariseWork = 1,
    factorWork = 0,
    states = 0,
    transforms,
  } = profile;
  const iterations = 2 + 2 * Math.sqrt(stiffnessOf(context, rateLeft));
  const orthogonalisation = MULTIPLY_ADD * (6 + Math.min(iterations, RESTART));
  const solveWork = (iterations + 1) * (productWork(context) + applyWork + orthogonalisation);
  return {
    cost: 1,
    reason: `a solve should take about ${rounded(iterations, 1)} iterations`,
    facts: { lineariseWork, factorWork, solveWork, transforms, states: RESTART + 6 + states },
  };
}

function defineKrylov({
  profile,
  preconditioner,
  ...definition
}: KrylovDefinition): Provider<LinearSolver, LinearSolverFacts> {
  return {
    ...definition,
    provides: linearSolver,
    needs: [space, backend, restatement, ...definition.needs],
    check: (context) =>
      context.problem.axes.length === 0 && preconditioner
        ? { declined: 'needs a domain' }
        : weigh(context, profile(context)),
    create: (context) => krylovSolver(context, preconditioner?.(context)),
  };
}

function modalProfile(context: CheckContext): Profile {
  const { modalWork, rateWork, restRate } = context.factsOf(space);
  const applyWork = modalWork - rateWork + 2 * MULTIPLY_ADD;
  return { applyWork, factorWork: 10, rateLeft: restRate, transforms: true, states: 2 };
}

export const krylovSolvers = [
  defineKrylov({
    name: 'gmres-multigrid',
    summary: 'GMRES with ILU(0) and aggregation multigrid on the sparse Jacobian',
    needs: [neighbourhood],
    preconditioner: sparsePreconditioner,
    profile(context) {
      const entries = entriesPerRow(context);
      return {
        lineariseWork: entries * (productWork(context) + 3 * MULTIPLY_ADD),
        factorWork: 10 * MULTIPLY_ADD * entries,
        applyWork: 4 * MULTIPLY_ADD * entries,
        rateLeft: 0,
        states: 4 * entries,
      };
    },
  }),
  defineKrylov({
    name: 'gmres-split',
    summary: 'GMRES with the inverses of the linear part and of the reactions at each node',
    needs: [diagonalForm, reaction],
    preconditioner: (context) => withReactionBlocks(context, modalPreconditioner(context)),
    profile(context) {
      const { linearRate, restRate, rateWork } = context.factsOf(space);
      const fields = context.problem.fields.length;
      const modal = modalProfile(context);
      return {
        ...modal,
        lineariseWork: fields * (rateWork + MULTIPLY_ADD),
        factorWork: 10 + 2 * MULTIPLY_ADD * fields ** 2,
        applyWork: modal.applyWork + 2 * MULTIPLY_ADD * fields,
        // The product of the two inverses errs on modes that are stiff under both.
        rateLeft: Math.min(linearRate, restRate) / 2,
        states: 2 + fields,
      };
    },
  }),
  defineKrylov({
    name: 'gmres-modal',
    summary: 'GMRES with the inverse of the linear part',
    needs: [diagonalForm],
    preconditioner: modalPreconditioner,
    profile: modalProfile,
  }),
  defineKrylov({
    name: 'gmres',
    summary: 'GMRES without a preconditioner, for any space',
    needs: [],
    profile(context) {
      const { linearRate, restRate } = context.factsOf(space);
      // The residual overstates the error, so the iteration must go further.
      return { applyWork: 0, rateLeft: 4 * (linearRate + restRate) };
    },
  }),
];
