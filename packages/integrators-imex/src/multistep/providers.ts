import {
  backend,
  defineIntegrator,
  isAdaptive,
  NagumoError,
  rounded,
  type CheckContext,
  type CreateContext,
  type IntegratorFacts,
  type Stepper,
  type Verdict,
} from '@nagumo/core';
import { splitForm } from '@nagumo/numerics';
import { oneStepper, workspaceOf } from '../vectors.js';
import { RINGS, weighSplitMethod, type SplitProfile } from '../weigh.js';
import { cnab2Stepper } from './cnab2.js';
import { iteratedStep, sweepFault, sweepOptions } from './fixed-point.js';
import { predictorCorrector } from './predictor-corrector.js';
import { rannacherFault, rannacherOption, withRannacherStart } from './rannacher.js';

const needs = [splitForm, backend];
const startOptions = { ...sweepOptions, ...rannacherOption };
const TYPICAL_SWEEPS = 8;

function weighWithSweeps(context: CheckContext, profile: SplitProfile): Verdict<IntegratorFacts> {
  const declined = sweepFault(context.problem) ?? rannacherFault(context.problem);
  return declined ? { declined } : weighSplitMethod(context, profile);
}

/** The limit on the step is that of the iteration. */
function iteratedProfile({ problem }: CheckContext, theta: number): SplitProfile {
  const sweeps = Number(problem.solver.sweeps ?? TYPICAL_SWEEPS);
  return {
    order: theta === 1 || sweeps === 1 ? 1 : 2,
    stabilityLimit: 1 / theta,
    evaluations: sweeps + 1,
    solves: sweeps,
    passes: 4 * sweeps,
    states: 7,
    weakness: 'its fixed-point iteration fails where the reaction is fast',
  };
}

const iteratedEuler = defineIntegrator({
  name: 'iterated-euler',
  summary: 'backward Euler, solved by fixed-point iteration on the nonlinear part',
  order: 1,
  needs,
  options: sweepOptions,
  check: (context) => weighWithSweeps(context, iteratedProfile(context, 1)),
  create(context) {
    const workspace = workspaceOf(context);
    return oneStepper(workspace, iteratedStep(context, workspace, 1));
  },
});

const iteratedCrankNicolson = defineIntegrator({
  name: 'iterated-cn',
  summary: 'Crank-Nicolson, solved by fixed-point iteration on the nonlinear part',
  order: 2,
  needs,
  options: startOptions,
  check(context) {
    const { problem } = context;
    if (isAdaptive(problem) && problem.solver.sweeps === 1) {
      return { declined: 'needs dt for a single sweep' };
    }
    return weighWithSweeps(context, iteratedProfile(context, 1 / 2));
  },
  create(context) {
    const workspace = workspaceOf(context);
    const stepper = oneStepper(workspace, iteratedStep(context, workspace, 1 / 2));
    return withRannacherStart(context, workspace, stepper);
  },
});

const cnab2 = defineIntegrator({
  name: 'cnab2',
  summary: 'Crank-Nicolson with Adams-Bashforth, for any sequence of steps',
  order: 2,
  multistep: true,
  needs,
  options: startOptions,
  check: (context) =>
    weighWithSweeps(context, {
      order: 2,
      errorFactor: 1.1,
      stabilityLimit: 1,
      evaluations: 1,
      solves: 1,
      passes: 3,
      states: 11,
      weakness: RINGS,
    }),
  create(context) {
    const workspace = workspaceOf(context);
    const stepper = cnab2Stepper(workspace, iteratedStep(context, workspace, 1 / 2));
    return withRannacherStart(context, workspace, stepper);
  },
});

/**
 * The leapfrog predictor is stable only for hλ ≤ 2, with λ the spectral radius of L. A step just
 * beyond that can look sound for a long time, so the limit is computed and not waited for.
 */
function withStabilityGuard(context: CreateContext, stepper: Stepper): Stepper {
  const longest = 2 / context.get(splitForm).linearRate();
  const { solver, places } = context.problem;
  let reported = false;
  return {
    ...stepper,
    attempt(t, h) {
      if (h > longest * (1 + 1e-9) && !reported) {
        const [step, limit] = [h, longest].map((value) => rounded(value, 4));
        const reason = `The leapfrog predictor is unstable for a step of ${step}: its limit is ${limit}.`;
        if (solver['stability-guard'] !== false) {
          throw new NagumoError('input', reason, {
            place: places?.['solver.predictor'],
            remedy: 'Use shorter steps, or "predictor: bdf2", which has no such limit.',
          });
        }
        context.warn(reason);
        reported = true;
      }
      return stepper.attempt(t, h);
    },
  };
}

const predictorCorrectorMethod = defineIntegrator({
  name: 'predictor-corrector',
  summary: 'a semi-implicit BDF2 corrector, after a BDF2 or leapfrog predictor',
  order: 2,
  multistep: true,
  needs,
  options: {
    ...startOptions,
    predictor: {
      summary: 'the predictor: stabilised (bdf2, the default) or explicit (leapfrog)',
      takes: ['bdf2', 'leapfrog'],
    },
    'stability-guard': {
      summary: 'false lets the leapfrog predictor take unstable steps, with a warning',
      takes: 'boolean',
    },
  },
  check(context) {
    const { solver } = context.problem;
    const leapfrog = solver.predictor === 'leapfrog';
    if (!leapfrog && solver['stability-guard'] !== undefined) {
      return { declined: 'has a stability guard only with "predictor: leapfrog"' };
    }
    return weighWithSweeps(context, {
      order: 2,
      evaluations: 2,
      passes: 5,
      states: 15,
      ...(leapfrog
        ? { solves: 1, stabilityLimit: 2, explicitShare: 1 }
        : { solves: 2, stabilityLimit: 8 / 3 }),
      weakness: leapfrog
        ? "it has forward Euler's step limit, and still needs a solve"
        : 'it starts by a fixed-point iteration, which fails where the reaction is fast',
    });
  },
  create(context) {
    const workspace = workspaceOf(context);
    const predictor = context.problem.solver.predictor === 'leapfrog' ? 'leapfrog' : 'bdf2';
    const firstHalf = iteratedStep(context, workspace, 1 / 2);
    const scheme = predictorCorrector(workspace, predictor, firstHalf);
    const stepper = withRannacherStart(context, workspace, scheme);
    return predictor === 'leapfrog' ? withStabilityGuard(context, stepper) : stepper;
  },
});

export const multistepMethods = [
  cnab2,
  predictorCorrectorMethod,
  iteratedCrankNicolson,
  iteratedEuler,
];
