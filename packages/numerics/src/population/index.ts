export {
  population,
  type Bins,
  type Moments,
  type Particles,
  type Population,
} from './contract.js';
export { notPopulation, populationModel, type PopulationModel, type Statistic } from './model.js';
export { runPopulation, type Marginal, type PopulationFrame } from './run.js';
export type { PopulationOptions, PopulationRun } from './run.js';
