import { definePlugin } from '@nagumo/core';
import { generalProviders } from './general/index.js';
import { hinesProviders } from './hines/index.js';

export const implicit = definePlugin('@nagumo/integrators-implicit', [
  ...generalProviders,
  ...hinesProviders,
]);
export { twoBlockStepLimit, type TwoBlockSystem } from './hines/stability.js';

export {
  linearSolver,
  type LinearSolver,
  type LinearSolverFacts,
  type Shift,
  type ShiftedSystems,
} from './linear-solvers/capability.js';
