export {
  axisParts,
  neighbourhood,
  restatement,
  type RestatedProblem,
} from './forms/capabilities.js';
export { defineObserver, type ObserverSpec, type SettingSpec } from './forms/define-observer.js';
export { jacobianProduct, type JacobianProduct } from './forms/jacobian-product.js';
export { splitForm, type SplitFacts, type SplitForm } from './forms/split-form.js';
export type { SparseMatrix } from './linear/sparse-matrix.js';
export {
  nonlinearSolver,
  type NonlinearOutcome,
  type NonlinearSolver,
  type NonlinearSolverFacts,
  type NonlinearSystem,
  type Splitting,
} from './nonlinear/contract.js';
export {
  population,
  type Bins,
  type Moments,
  type Population,
  type PopulationParticles,
} from './population/contract.js';
export type { Marginal } from './population/marginals.js';
export {
  explainPopulation,
  runPopulation,
  type PopulationFrame,
  type PopulationOptions,
  type PopulationRun,
} from './population/run.js';
export { coordinatesOf } from './space/grid.js';
export { LAST_RESORT, weighMethod, type MethodProfile } from './steps/cost.js';
export { scaledError } from './steps/error-norm.js';
export type { Tableau } from './steps/tableaux.js';
export { summarise } from './summarise.js';
