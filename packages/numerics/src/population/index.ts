export {
  population,
  type Bins,
  type Moments,
  type PopulationParticles,
  type Population,
} from './contract.js';
export { fixedSteps, type FixedStep } from './fixed-steps.js';
export { loneMember, paceOf, type Pace } from './pace.js';
export { notPopulation, populationModel, type PopulationModel, type Statistic } from './model.js';
export type { Marginal } from './marginals.js';
export { explainPopulation, runPopulation, type PopulationFrame } from './run.js';
export type { PopulationOptions, PopulationRun } from './run.js';
