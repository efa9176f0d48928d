import {
  backend,
  defineIntegrator,
  isAdaptive,
  rightHandSide,
  space,
  type Acceptance,
  type CheckContext,
  type IntegratorFacts,
  type Problem,
  type Provider,
} from '@nagumo/core';
import { LAST_RESORT, restatement, weighMethod } from '@nagumo/numerics';
import { withDampedStart } from '@nagumo/numerics/internal';
import { COMPLEX_WORK, linearSolver } from '../linear-solvers/capability.js';
import { linearSolvers } from '../linear-solvers/index.js';
import { hybridBlockStepper } from './hybrid-block-stepper.js';
import { RadauStepper } from './radau-stepper.js';

interface ImplicitProfile {
  readonly order: number;
  readonly errorFactor: number;
  /** Newton iterations in a typical step, and evaluations of the right-hand side in each. */
  readonly iterations: number;
  readonly evaluations: number;
  /** Beside one real system. */
  readonly complexSystems: number;
  readonly estimatesError: boolean;
}

/** The share of steps that take a new Jacobian and factor it. */
const REFRESHED = 0.7;

function weighImplicit(
  context: CheckContext,
  method: ImplicitProfile,
): Acceptance<IntegratorFacts> {
  const { iterations, evaluations, complexSystems, estimatesError } = method;
  const { rateWork } = context.factsOf(space);
  const linear = context.factsOf(linearSolver);
  const systems = 1 + COMPLEX_WORK * complexSystems;
  const iteration = evaluations * (rateWork + 4) + systems * linear.solveWork;
  const refresh = linear.lineariseWork + systems * linear.factorWork;
  const estimate = estimatesError ? rateWork + linear.solveWork + 25 : 0;
  return weighMethod(context, {
    ...method,
    work: iterations * iteration + REFRESHED * refresh + estimate,
    explicitRate: 0,
    stabilityLimit: Infinity,
    transforms: linear.transforms,
    states: 7 * evaluations + (1 + 2 * complexSystems) * linear.states,
  });
}

const radau5 = defineIntegrator({
  name: 'radau5',
  summary: 'Radau IIA of order 5: L-stable and adaptive, for any stiff system',
  order: 5,
  errorOrder: 4,
  needs: [backend, rightHandSide, linearSolver],
  check: (context) =>
    weighImplicit(context, {
      order: 5,
      // Its estimate is of third order: at 1e-6 it takes 1.7 times the steps of dopri5.
      errorFactor: 15,
      iterations: 2.5,
      evaluations: 3,
      complexSystems: 1,
      estimatesError: true,
    }),
  create: (context) => new RadauStepper(context),
});

const dampedBlocksOf = ({ solver }: Problem): number => Number(solver['damped-steps'] ?? 0);

const hybridBlock = defineIntegrator({
  name: 'hybrid-block',
  summary: "Akinnukawe and Atteh's A-stable block method of order 8, for smooth problems",
  order: 8,
  needs: [backend, rightHandSide, restatement, linearSolver],
  options: {
    'damped-steps': {
      summary: 'how many steps damp rough data, at the start and after each jump',
      takes: 'number',
    },
  },
  check(context) {
    const damped = dampedBlocksOf(context.problem);
    if (!Number.isInteger(damped) || damped < 0)
      return { declined: 'needs a whole number, 0 or more, for damped-steps' };
    if (damped > 0 && isAdaptive(context.problem))
      return { declined: 'needs dt to use damped-steps' };
    const verdict = weighImplicit(context, {
      order: 8,
      errorFactor: 1,
      iterations: 5,
      evaluations: 6,
      complexSystems: 2,
      estimatesError: false,
    });
    const reason = 'order 8, but it does not damp stiff modes, so it runs only on request';
    return { ...verdict, cost: verdict.cost * LAST_RESORT, reason };
  },
  create(context) {
    const blocks = hybridBlockStepper(context);
    const damped = dampedBlocksOf(context.problem);
    if (damped === 0) return blocks;
    return withDampedStart(
      blocks,
      new RadauStepper(context),
      damped,
      context.get(space).createState(),
    );
  },
});

export const generalProviders: readonly Provider[] = [radau5, hybridBlock, ...linearSolvers];
