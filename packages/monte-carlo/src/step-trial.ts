// The error of the steps adds up over a run, as a drift of an oscillator's phase, and no standard
// error shows it. So a few paths go ahead twice on the same noise, once with halved steps.
import type { Backend, Problem } from '@nagumo/core';
import { fixedSteps, populationModel } from '@nagumo/numerics/internal';
import { Ensemble, normalsOf } from './ensemble.js';
import { fieldsOf, meanOf, varianceOf } from './estimates.js';
import type { Normals } from './normals.js';
import { Paths } from './paths.js';
import { weakOrder, type Settings } from './settings.js';

const PATHS = 512;
/** The sample and the replicas have the sets 0 and 1 of random numbers. */
const SET = 2;
/** The trial is part of the set-up, which cannot be cancelled. */
const MOST_SUBSTEPS = 20_000;
/** A difference counts only by what it exceeds this many of its standard errors. */
const SIGNIFICANT = 3;
/** A spread below this share of a field's value is rounding. */
const ROUNDING = 1e-9;

/** Two sources of one Brownian path. The first goes ahead, and draws twice for each draw of the second. */
function sharedNoise(paths: Paths): { fine: Normals; coarse: Normals } {
  const source = normalsOf(paths);
  const drawn: Float64Array[][] = [];
  const values = source.values.map(() => paths.allocate());
  return {
    fine: {
      values: source.values,
      draw() {
        source.draw();
        drawn.push(source.values.map((numbers) => numbers.slice()));
      },
    },
    coarse: {
      values,
      draw() {
        const [first, second] = drawn.splice(0, 2);
        values.forEach((sums, j) => {
          for (let i = 0; i < PATHS; i++) sums[i] = (first[j][i] + second[j][i]) * Math.SQRT1_2;
        });
      },
    },
  };
}

function significantMean(values: Float64Array): number {
  return Math.abs(meanOf(values)) - SIGNIFICANT * Math.sqrt(varianceOf(values) / values.length);
}

/** How far two samples of a field have been apart in their means or standard deviations. */
class Gap {
  private largest = 0;
  private deviation = 0;

  constructor(
    private readonly coarse: Float64Array,
    private readonly fine: Float64Array,
  ) {}

  /** Over the field's greatest standard deviation. */
  get share(): number {
    return this.deviation > 0 ? this.largest / this.deviation : 0;
  }

  look(): void {
    const { coarse, fine } = this;
    const [coarseMean, fineMean] = [meanOf(coarse), meanOf(fine)];
    const deviation = Math.sqrt(varianceOf(fine));
    if (!(deviation > ROUNDING * Math.abs(fineMean))) return;
    const ofMean = significantMean(coarse.map((x, i) => x - fine[i]));
    const ofVariance = significantMean(
      coarse.map((x, i) => (x - coarseMean) ** 2 - (fine[i] - fineMean) ** 2),
    );
    const gap = Math.max(ofMean, ofVariance / (2 * deviation));
    this.largest = Math.max(this.largest, Number.isNaN(gap) ? Infinity : gap);
    this.deviation = Math.max(this.deviation, deviation);
  }
}

/** The error that the steps surely cause, over a field's greatest standard deviation. */
function errorOfSteps(backend: Backend, problem: Problem, settings: Settings): number {
  const { dt, substeps, 'path-integrator': scheme } = settings;
  const model = populationModel(problem);
  const newPaths = (): Paths => new Paths(backend, problem, model, PATHS, 1, SET);
  const noise = sharedNoise(newPaths());
  const coarse = new Ensemble(newPaths(), scheme, substeps, noise.coarse);
  const fine = new Ensemble(newPaths(), scheme, 2 * substeps, noise.fine);
  const fineFields = fieldsOf(fine);
  const gaps = fieldsOf(coarse).map((values, field) => new Gap(values, fineFields[field]));

  const nextStep = fixedSteps(problem, dt);
  const { start, end, every } = problem.time;
  let time = start;
  let work = 0;
  for (let frame = 1; time < end && work < MOST_SUBSTEPS; frame++) {
    const stop = Math.min(end, start + frame * every);
    for (; time < stop && work < MOST_SUBSTEPS; work += substeps) {
      const step = nextStep(time, stop);
      fine.step(time, step);
      coarse.step(time, step);
      time = step.end;
    }
    for (const gap of gaps) gap.look();
  }
  // Richardson's extrapolation.
  return Math.max(...gaps.map(({ share }) => share)) / (1 - 2 ** -weakOrder(problem, scheme));
}

/** As a share of a standard deviation. Fewer paths are content with their standard error. */
const WANTED_ERROR = 0.005;
const MOST_REFINEMENT = 8;

/** The settings with enough substeps, unless the problem states its steps. */
export function withTriedSteps(
  backend: Backend,
  problem: Problem,
  settings: Settings,
  warn: (message: string) => void,
): Settings {
  if (problem.solver.dt !== undefined || problem.solver.substeps !== undefined) return settings;
  const wanted = Math.max(WANTED_ERROR, 1 / Math.sqrt(settings.paths));
  const order = weakOrder(problem, settings['path-integrator']);
  const needed = (errorOfSteps(backend, problem, settings) / wanted) ** (1 / order);
  const refinement = Math.max(1, Math.min(MOST_REFINEMENT, Math.ceil(needed)));
  const substeps = refinement * settings.substeps;
  if ((needed / refinement) ** order > 2) {
    warn(
      `Even with ${substeps} substeps, the error of the steps is likely to exceed the standard errors. Raise substeps, or estimate the error by a finer run.`,
    );
  }
  return { ...settings, substeps };
}
