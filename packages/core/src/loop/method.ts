import { integrator, toleranceOf, type Integrator, type Stepper } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import { space } from '../contracts/space.js';
import { isAdaptive, timeGrid } from '../contracts/time-grid.js';
import type { Assembly } from '../resolver/assembly.js';
import { supplierOf, type Draft } from '../resolver/search.js';
import { withAfterStep } from './after-step.js';
import { adaptiveSteps, prescribedSteps, type StepControl } from './step-control.js';
import { withStepDoubling } from './step-doubling.js';

/** A plan's integrator, with the control of steps that the problem asks for. */
export function methodOf(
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
