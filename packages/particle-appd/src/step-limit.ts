// Particles are split only between macro steps, so neither noise nor drift may widen them much in one.
import { evaluate } from '@nagumo/equations';
import type { FixedStep, PopulationModel, Visit } from '@nagumo/numerics/internal';
import { TREND_TERMS, type Dynamics } from './dynamics.js';
import { withStatistics } from './macro-step.js';
import type { Mixture } from './mixture.js';

/** The standard deviation that noise may add in a step, in scales. */
const SPREAD = 0.03;
/** The growth of the logarithm of a particle's variance in a step, as a root mean square by weight. */
const STRETCH = 0.18;
/** In scales. The growth of a narrower particle hardly counts. */
const LEAST_WIDTH = 0.015;
/** The share of a rate of stretching that is still expected one step later. */
const PERSISTENCE = 0.8;
/** A population that starts at a point has no width yet. */
const MOST_PIECES = 100;

/** The variance that noise adds to each field in unit time. */
function intensities({ amplitudes }: PopulationModel, values: Visit['values']): number[] {
  return amplitudes.map((row) => row.reduce((sum, g) => sum + evaluate(g, values) ** 2, 0));
}

function longestStep(intensity: readonly number[], scales: ArrayLike<number>): number {
  return Math.min(...intensity.map((rate, i) => (SPREAD * scales[i]) ** 2 / rate || Infinity));
}

/** Before the run: as if each field spread until the drift's mean rate held it. */
export function expectedNoiseStep(
  model: PopulationModel,
  tour: readonly Visit[],
  duration: number,
): number {
  const rate = tour.reduce((sum, visit) => sum + visit.rate, 0) / tour.length;
  const memory = Math.min(duration, 1 / (2 * rate));
  const intensity = intensities(model, withStatistics(tour[0], model));
  const scales = model.names.map((name, i) => {
    const course = tour.map(({ values }) => values[name]);
    return Math.max(
      Math.max(...course) - Math.min(...course),
      4 * Math.sqrt(intensity[i] * memory),
    );
  });
  return longestStep(intensity, scales);
}

export class StepLimit {
  private stretchRate = 0;
  private variances = new Float64Array(0);

  constructor(
    private readonly dynamics: Dynamics,
    /** Of the splits. The steps shorten with its root, so that their error falls in proportion. */
    private readonly fineness: number,
  ) {}

  /** The step, or the first of its equal pieces, judged by the latest stretching and the heaviest particle's noise. */
  shorten(step: FixedStep, mixture: Mixture, time: number): FixedStep {
    const { model, scope, scales, trends } = this.dynamics;
    const particle = mixture.heaviest();
    const values: Record<string, number> = { ...scope.parameters, t: time };
    model.names.forEach((name, field) => (values[name] = mixture.centre(particle, field)));
    model.statistics.forEach(({ symbol }, index) => (values[symbol] = trends[TREND_TERMS * index]));
    const span = step.end - time;
    const longest = Math.min(
      longestStep(intensities(model, values), scales),
      STRETCH / this.stretchRate,
    );
    const refinement = Math.sqrt(Math.max(1, this.fineness));
    const pieces = Math.min(MOST_PIECES, Math.ceil((refinement * span) / longest));
    if (!(pieces > 1)) return step;
    return { end: time + span / pieces, last: time + span / pieces };
  }

  /** Notes the particles' sizes before they move. */
  begin(mixture: Mixture): void {
    if (this.variances.length < mixture.count) this.variances = new Float64Array(2 * mixture.count);
    for (let p = 0; p < mixture.count; p++) this.variances[p] = this.varianceOf(mixture, p);
  }

  end(mixture: Mixture, span: number): void {
    let sum = 0;
    for (let p = 0; p < mixture.count; p++) {
      const growth = this.varianceOf(mixture, p) / this.variances[p];
      if (growth > 1) sum += mixture.weight(p) * Math.log(growth) ** 2;
    }
    this.stretchRate = Math.max(Math.sqrt(sum) / span, PERSISTENCE * this.stretchRate);
  }

  private varianceOf(mixture: Mixture, particle: number): number {
    const { scales } = this.dynamics;
    let sum = LEAST_WIDTH ** 2;
    for (let i = 0; i < scales.length; i++)
      sum += mixture.covarianceOf(particle, i, i) / scales[i] ** 2;
    return sum;
  }
}
