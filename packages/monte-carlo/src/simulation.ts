import { backend, type CreateContext, type SolverOptions } from '@nagumo/core';
import { fixedSteps, populationModel } from '@nagumo/numerics/internal';
import type { Bins, Moments, PopulationParticles, Population } from '@nagumo/numerics';
import type { FixedStep } from '@nagumo/numerics/internal';
import { Ensemble } from './ensemble.js';
import { firstPaths, histogram, replicaErrors, sampleMoments } from './estimates.js';
import { Paths } from './paths.js';
import { weakOrder, type Settings } from './settings.js';
import { withTriedSteps } from './step-trial.js';

const LARGEST_REPLICA = 512;

export const replicaSize = ({ paths }: Settings): number => Math.min(paths, LARGEST_REPLICA);

export class Simulation implements Population {
  time: number;
  steps = 0;
  readonly settings: Settings;
  readonly finer: SolverOptions;
  private readonly sample: Ensemble;
  private readonly replicas: Ensemble | undefined;
  private readonly nextStep: (t: number, stop: number) => FixedStep;

  constructor(context: CreateContext, planned: Settings) {
    const { problem } = context;
    const settings = withTriedSteps(context.get(backend), problem, planned, (message) =>
      context.warn(message),
    );
    const refinement = 4 ** (1 / weakOrder(problem, settings['path-integrator']));
    this.settings = settings;
    this.finer = { substeps: refinement * settings.substeps, replicas: 0 };
    const model = populationModel(problem);
    const ensemble = (size: number, groups: number, id: number): Ensemble =>
      new Ensemble(
        new Paths(context.get(backend), problem, model, size, groups, id),
        settings['path-integrator'],
        settings.substeps,
      );
    this.time = problem.time.start;
    this.sample = ensemble(settings.paths, 1, 0);
    this.replicas =
      settings.replicas > 0 ? ensemble(replicaSize(settings), settings.replicas, 1) : undefined;
    this.nextStep = fixedSteps(problem, settings.dt);
  }

  step(stop: number): void {
    const step = this.nextStep(this.time, stop);
    this.sample.step(this.time, step);
    this.replicas?.step(this.time, step);
    this.time = step.end;
    this.steps++;
  }

  moments(correlated: boolean): Moments {
    this.sample.measure(this.time);
    const moments = sampleMoments(this.sample, correlated);
    return this.replicas
      ? { ...moments, errors: replicaErrors(this.replicas, this.settings.paths) }
      : moments;
  }

  shares(bins: readonly Bins[]): Float64Array {
    return histogram(this.sample, bins);
  }

  particles(most: number): PopulationParticles {
    return firstPaths(this.sample, most);
  }

  figures(): Record<string, number> {
    const { paths, events } = this.sample;
    const counts = [...(events?.counts ?? [])];
    return Object.fromEntries(
      counts.map((count, event) => [
        `${paths.problem.events?.[event].name} per member`,
        count / paths.count,
      ]),
    );
  }
}
