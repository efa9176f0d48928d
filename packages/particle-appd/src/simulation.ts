import { backend, type CreateContext, type SolverOptions } from '@nagumo/core';
import { fixedSteps, populationModel, Scope, tourOf } from '@nagumo/numerics/internal';
import type { Bins, Moments, PopulationParticles, Population } from '@nagumo/numerics';
import type { FixedStep } from '@nagumo/numerics/internal';
import { Advance } from './advance.js';
import { Couplings } from './couplings.js';
import { Dynamics } from './dynamics.js';
import type { Cubature } from './formulas/gaussian.js';
import { heaviestOf } from './heaviest.js';
import { mirrorInside } from './images.js';
import { initialLaw, initialMixture } from './initial.js';
import { LoopAdvance } from './loops/advance.js';
import { lags } from './macro-step.js';
import type { Mixture } from './mixture.js';
import { momentsOf } from './moments.js';
import { StepLimit } from './step-limit.js';
import { Resolution } from './resolution.js';
import { Scales } from './scales.js';
import { finenessOf, finerOptions, type Settings } from './settings.js';
import { sharesOf } from './shares.js';
import { WideAdvance } from './wide-advance.js';

const ROUGH_START =
  'The initial state has too many random terms that are not Gaussian, so the mixture keeps little of their shape. Monte Carlo has no such limit.';

/** With a radius, the plain average of Wang and Forger (2023). Without, exact to degree 5 along each axis. */
function cubatureOf(radius: number | undefined, dimension: number): Cubature {
  if (radius === undefined) return { radius: Math.sqrt(3), weight: 1 / 6 };
  return { radius, weight: 1 / (2 * dimension) };
}

/** A macro step splits, advances, measures the couplings, merges and prunes. */
export class Simulation implements Population {
  time: number;
  steps = 0;
  readonly finer: SolverOptions;
  private readonly mixture: Mixture;
  private readonly dynamics: Dynamics;
  private readonly scales: Scales;
  private readonly advance: WideAdvance | LoopAdvance;
  private readonly couplings: Couplings;
  private readonly resolution: Resolution;
  private readonly nextStep: (t: number, stop: number) => FixedStep;
  private readonly stepLimit?: StepLimit;
  private peak = 0;
  private particleSteps = 0;

  constructor(
    context: CreateContext,
    readonly settings: Settings,
  ) {
    const { problem } = context;
    const warn = (message: string): void => context.warn(message);
    const scope = new Scope(context.get(backend), problem.parameters);
    const dynamics = new Dynamics(scope, populationModel(problem), problem.fields);
    const cubature = cubatureOf(settings['probe-radius'], dynamics.dimension);
    this.time = problem.time.start;
    this.dynamics = dynamics;
    this.finer = finerOptions(problem, settings, lags(dynamics.model));
    const law = initialLaw(problem, settings['particle-limit']);
    if (law.isRough) warn(ROUGH_START);
    this.mixture = initialMixture(problem, law);
    this.scales = new Scales(problem, tourOf(problem), dynamics.scales);
    this.advance = dynamics.usesLoops
      ? new LoopAdvance(dynamics, cubature, settings.tolerance)
      : new WideAdvance(
          (lanes) => new Advance(dynamics, cubature, settings.tolerance, lanes),
          context.factsOf(backend).threads,
        );
    this.couplings = new Couplings(dynamics, settings['coupling-order']);
    this.resolution = new Resolution(dynamics, settings, problem.time.end - this.time, warn);
    this.nextStep = fixedSteps(problem, settings.dt);
    if (problem.solver.dt === undefined)
      this.stepLimit = new StepLimit(dynamics, finenessOf(settings));
    mirrorInside(this.mixture, dynamics.bounds);
    this.couplings.measure(this.mixture, this.time);
  }

  step(stop: number): void {
    const { mixture, couplings, time } = this;
    this.scales.follow(mixture);
    const planned = this.nextStep(time, stop);
    const { end, last } = this.stepLimit?.shorten(planned, mixture, time) ?? planned;
    this.resolution.refine(mixture, time, end - time);
    this.peak = Math.max(this.peak, mixture.count);
    this.particleSteps += mixture.count;
    if (!couplings.extrapolate(end - time)) {
      const saved = mixture.data.slice();
      this.move(end, last);
      couplings.interpolate();
      mixture.data.set(saved);
    }
    this.move(end, last);
    if (last < end) couplings.restart(mixture, end);
    mirrorInside(mixture, this.dynamics.bounds);
    this.resolution.coarsen(mixture, end);
    this.time = end;
    this.steps++;
  }

  moments(correlated: boolean): Moments {
    const statistics = this.couplings.report(this.mixture, this.time);
    return { ...momentsOf(this.mixture, this.dynamics.bounds, correlated), statistics };
  }

  shares(bins: readonly Bins[]): Float64Array {
    return sharesOf(this.mixture, this.dynamics.bounds, bins);
  }

  particles(most: number): PopulationParticles {
    return heaviestOf(this.mixture, most);
  }

  figures(): Record<string, number> {
    const { mixture } = this;
    return {
      particles: mixture.count,
      'peak particles': Math.max(this.peak, mixture.count),
      'particle steps': this.particleSteps,
      'unsplit weight': this.resolution.unsplit,
    };
  }

  private move(end: number, last: number): void {
    const { mixture, couplings, time } = this;
    couplings.begin(mixture, time);
    this.stepLimit?.begin(mixture);
    this.advance.run(mixture, time, end - time);
    this.stepLimit?.end(mixture, end - time);
    couplings.measure(mixture, last, end - time);
  }
}
