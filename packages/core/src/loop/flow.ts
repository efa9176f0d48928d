import { backend } from '../contracts/backend.js';
import { flows, type Flow, type Flows } from '../contracts/flow.js';
import { integrator, toleranceOf, type Integrator } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import { Assembly } from '../resolver/assembly.js';
import type { Provider } from '../resolver/provider.js';
import { resolve } from '../resolver/resolve.js';
import { supplierOf, type Draft } from '../resolver/search.js';
import { adaptiveSteps } from './step-control.js';
import { withStepDoubling } from './step-doubling.js';

function createFlow(problem: Problem, draft: Draft, warn: (message: string) => void): Flow {
  const assembly = new Assembly(problem, draft, warn);
  const { name, order, errorOrder } = supplierOf(draft, integrator)?.provider as Integrator;
  const system = assembly.get(space);
  const plain = assembly.get(integrator);
  const stepper = errorOrder ? plain : withStepDoubling(plain, order, system, toleranceOf(problem));
  let allowance = 1;
  const lenient = {
    start: stepper.start.bind(stepper),
    attempt: (t: number, h: number) => stepper.attempt(t, h) / allowance,
    accept: stepper.accept.bind(stepper),
    read: stepper.read.bind(stepper),
    interpolate: stepper.interpolate?.bind(stepper),
  };
  let control = adaptiveSteps(lenient, errorOrder ?? order + 1, NaN);
  return {
    integrator: name,
    interpolates: stepper.interpolate !== undefined,
    createState: () => system.createState(),
    start(t, state, firstStep, slack = 1) {
      allowance = slack;
      control = adaptiveSteps(lenient, errorOrder ?? order + 1, firstStep);
      stepper.start(t, state);
    },
    advance: (t, stop) => control.advance(t, stop),
    read: lenient.read,
    interpolate: (t, state) => stepper.interpolate?.(t, state),
    close: () => assembly.close(),
  };
}

/** `planOf` gives the plan in which this provider has come to stand. */
export function flowProvider(
  providers: readonly Provider[],
  planOf: () => Draft,
  byteLimit?: number,
): Provider<Flows, undefined> {
  const nameOf = (role: typeof space | typeof backend): string | undefined =>
    supplierOf(planOf(), role)?.provider.name;
  return {
    provides: flows,
    name: 'installed',
    summary: 'the installed integrators',
    needs: [backend],
    check: () => ({ cost: 1, reason: 'an integrator is chosen for each problem' }),
    create: (context) => (given, admits) => {
      const solver = { ...given.solver, space: nameOf(space), backend: nameOf(backend) };
      const problem = { ...given, solver };
      const admitted = providers.filter(
        (provider) =>
          provider.provides.name !== integrator.name || (admits?.(provider as Integrator) ?? true),
      );
      const { draft } = resolve(integrator, problem, admitted, byteLimit);
      const flow = createFlow(problem, draft, (message) => context.warn(message));
      context.onClose(() => flow.close());
      return flow;
    },
  };
}
