import {
  createSolver,
  integrator,
  NagumoError,
  space,
  type Frame,
  type Integrator,
  type OptionValue,
  type Plugin,
  type Problem,
  type Provider,
  type Solver,
  type SolverOptions,
} from '@nagumo/core';
import { defineProblem } from '@nagumo/equations';
import { demand, type Check } from '../check.js';
import {
  fieldDifference,
  largestDifference,
  lastFrame,
  referenceFrame,
  unlessDeclined,
} from '../measure.js';
import { orderTrials, withBriefPulse, type Trial } from './problems.js';
import { checkResumption } from './resumption.js';

export interface IntegratorUnderTest {
  /** The integrator's plug-in, with a backend and the spaces to try it on. */
  readonly plugins: readonly Plugin[];
  readonly name: string;
  /** Options of the integrator's own. */
  readonly options?: SolverOptions;
  /** The order with those options, if they change it. */
  readonly order?: number;
  /** Keeps the trials whose description matches, such as "on a gated cable (fd)". */
  readonly only?: RegExp;
}

type Fields = Frame['fields'];

const ORDER_MARGIN = 0.25;
/** Errors below this are the reference's and rounding's as much as the method's. */
const ERROR_FLOOR = 3e-13;
const REFERENCE_STEPS = 4000;

const withOptions = (problem: Problem, options: SolverOptions): Problem => ({
  ...problem,
  solver: { ...problem.solver, ...options },
});

/** A space's solution of a trial serves every integrator. */
const references = new WeakMap<Provider, Map<string, Fields>>();

function referenceFields(solver: Solver, of: Provider, trial: Trial, nodes?: OptionValue): Fields {
  const known = references.get(of) ?? new Map<string, Fields>();
  const key = `${trial.name} ${String(nodes)}`;
  const problem = withOptions(defineProblem(trial.specification), { space: of.name, nodes });
  const fields = known.get(key) ?? referenceFrame(solver, problem, REFERENCE_STEPS).fields;
  references.set(of, known.set(key, fields));
  return fields;
}

/**
 * The slope of error against step over the last halving above the floor, and over the last three.
 * Where the error changes sign, one point dips and only the longer slope is near the order.
 * If it does so just above the floor, only the halving across the floor is, so that comes third.
 */
async function measuredOrders(solver: Solver, problem: Problem, exact: Fields): Promise<number[]> {
  const errors: number[] = [];
  let belowFloor = NaN;
  for (let steps = 2; steps <= 256; steps *= 2) {
    const frame = await lastFrame(solver, withOptions(problem, { dt: 1 / steps })).catch(
      (failure: unknown) => {
        // An implicit method may say that it cannot solve the equations of the two longest steps.
        if (steps > 4 || errors.length > 0 || !(failure instanceof NagumoError)) throw failure;
      },
    );
    if (!frame) continue;
    const error = fieldDifference(frame.fields, exact);
    if (error < ERROR_FLOOR) {
      belowFloor = error;
      break;
    }
    errors.unshift(error);
  }
  const slopes = [1, 3].map((halvings) => Math.log2(errors[halvings] / errors[0]) / halvings);
  return [...slopes, Math.log2(errors[0] / belowFloor)];
}

function checkStepperContract(solver: Solver, problem: Problem): void {
  const built = solver.build(integrator, problem);
  const [stepper, system] = [built.value, built.get(space)];
  const [initial, first, second] = [0, 1, 2].map(() => system.createState());
  const twoSteps = (result: Float64Array, withDetour: boolean): void => {
    stepper.start(0, initial);
    for (const t of [0, 0.05]) {
      if (withDetour) stepper.attempt(t, 0.08);
      stepper.attempt(t, 0.05);
      stepper.accept();
    }
    stepper.read(result);
  };
  try {
    system.initialise(initial);
    stepper.start(0, initial);
    stepper.attempt(0, 0.05);
    stepper.read(first);
    demand(largestDifference(first, initial) < 1e-13, 'An attempt changed the current state.');
    twoSteps(first, false);
    twoSteps(second, false);
    demand(largestDifference(first, initial) > 1e-3, 'Accepted steps left the state as it was.');
    demand(largestDifference(first, second) < 1e-11, '`start` did not forget the earlier steps.');
    twoSteps(second, true);
    demand(
      largestDifference(first, second) < 1e-9,
      'An attempt that was not accepted left a trace.',
    );
  } finally {
    built.close();
  }
}

async function checkTolerance(
  solver: Solver,
  problem: Problem,
  exact: Fields,
  order: number,
): Promise<void> {
  for (const tolerance of [1e-4, 1e-7]) {
    const { fields } = await lastFrame(solver, withOptions(problem, { tolerance }));
    const error = fieldDifference(fields, exact);
    // Each of about tolerance^(−1/(p + 1)) steps may add an error of the tolerance's size.
    const allowed = 5 * tolerance ** (order / (order + 1));
    demand(error < allowed, `At tolerance ${tolerance} the error is ${error}, above ${allowed}.`);
  }
}

/**
 * What an integrator must do on every space that it accepts: show its declared order, keep the
 * stepper's contract, resume exactly, and, where it adapts its steps, follow the tolerance and miss no pulse.
 */
export function integratorChecks(subject: IntegratorUnderTest): Check[] {
  const { plugins, name, options, order, only } = subject;
  const solver = createSolver(plugins);
  const named = (role: string): Provider[] =>
    solver.providers.filter(({ provides }) => provides.name === role);
  const method = named(integrator.name).find((provider) => provider.name === name) as
    Integrator | undefined;
  demand(method !== undefined, `The plug-ins hold no integrator "${name}".`);
  const declared = order ?? method.order;
  const accepts = (problem: Problem): boolean =>
    unlessDeclined(() => solver.explain(problem)) !== undefined;

  const checks = named(space.name).flatMap((host) =>
    orderTrials.flatMap((trial): Check[] => {
      const where = `on ${trial.name} (${host.name})`;
      if (only?.test(where) === false) return [];
      const exact = (): Fields => referenceFields(solver, host, trial, options?.nodes);
      const adaptive = withOptions(defineProblem(trial.specification), {
        ...options,
        space: host.name,
        integrator: name,
      });
      const fixed = withOptions(adaptive, { dt: 0.05 });
      const pulse = withOptions(defineProblem(withBriefPulse(trial)), adaptive.solver);
      const ofFixedSteps: Check[] = [
        {
          name: `${name} has order ${declared} ${where}`,
          async run() {
            const slopes = await measuredOrders(solver, fixed, exact());
            const fits = (slope: number): boolean =>
              slope > declared - ORDER_MARGIN && slope < declared + 3 * ORDER_MARGIN;
            demand(slopes.some(fits), `The measured order is ${slopes[0].toFixed(2)}.`);
          },
        },
        {
          name: `${name} keeps the stepper's contract ${where}`,
          run: () => checkStepperContract(solver, fixed),
        },
      ];
      const followsTolerance: Check = {
        name: `${name} follows the tolerance ${where}`,
        run: () => checkTolerance(solver, adaptive, exact(), declared),
      };
      const seesPulse: Check = {
        name: `${name} does not step over a brief pulse ${where}`,
        async run() {
          const [gained] = (await lastFrame(solver, pulse)).fields.u;
          demand(Math.abs(gained - 1) < 1e-5, `A pulse of area 1 added ${gained}.`);
        },
      };
      const adapts = accepts(adaptive);
      const resumes: Check = {
        name: `${name} resumes bit for bit from any checkpoint that it gives ${where}`,
        async run() {
          const time = { ...fixed.time, every: 0.25 };
          for (const problem of [fixed, adaptive].filter(accepts)) {
            await checkResumption(solver, { ...problem, time }, 3);
          }
        },
      };
      return [
        ...(accepts(fixed) ? ofFixedSteps : []),
        ...(adapts ? [followsTolerance] : []),
        ...(adapts && accepts(pulse) ? [seesPulse] : []),
        ...(adapts || accepts(fixed) ? [resumes] : []),
      ];
    }),
  );
  demand(checks.length > 0, `${name} declines every trial problem on these spaces.`);
  return checks;
}
