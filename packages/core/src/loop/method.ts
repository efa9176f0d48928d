import { triggers } from '../contracts/events.js';
import { integrator, toleranceOf, type Integrator, type Stepper } from '../contracts/integrator.js';
import type { Occurrence } from '../contracts/run.js';
import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import { isAdaptive, timeGrid } from '../contracts/time-grid.js';
import type { Assembly } from '../resolver/assembly.js';
import { supplierOf, type Draft } from '../resolver/search.js';
import { withAfterStep } from './after-step.js';
import { withEvents } from './events.js';
import { adaptiveSteps, prescribedSteps, type StepControl } from './step-control.js';
import { withStepDoubling } from './step-doubling.js';

/** A plan's integrator, with the control of steps that the problem asks for. */
function controlled(
  problem: Problem,
  draft: Draft,
  assembly: Assembly,
  firstStep: number,
): [Stepper, StepControl] {
  const { order, errorOrder, multistep } = supplierOf(draft, integrator)?.provider as Integrator;
  let stepper = assembly.get(integrator);
  if (!isAdaptive(problem)) {
    stepper = withAfterStep(stepper, assembly.get(space), multistep);
    const grid = supplierOf(draft, timeGrid) && assembly.get(timeGrid);
    return [stepper, prescribedSteps(stepper, problem.solver.dt, grid)];
  }
  if (!errorOrder)
    stepper = withStepDoubling(stepper, order, assembly.get(space), toleranceOf(problem));
  return [stepper, adaptiveSteps(stepper, errorOrder ?? order + 1, firstStep)];
}

/** The same, watching for the problem's events, which it adds to the log. */
export function methodOf(
  problem: Problem,
  draft: Draft,
  assembly: Assembly,
  firstStep: number,
  log: Occurrence[],
): [Stepper, StepControl] {
  const method = controlled(problem, draft, assembly, firstStep);
  if (!problem.events?.length) return method;
  return withEvents(problem, assembly.get(space), assembly.get(triggers), method, log);
}
