// The seconds that a run is expected to take, fitted to runs of the built-in models.
import type { Expression, Problem } from '@nagumo/core';
import { contains, fold, symbolsOf } from '@nagumo/equations';
import { isJump } from '@nagumo/equations/internal';
import type { PopulationModel, Visit } from '@nagumo/numerics/internal';
import { degreeIn } from './formulas/degree.js';
import { initialLaw } from './initial.js';
import { needsLoops } from './loops/limit.js';
import { recordSize } from './mixture.js';
import { expectedNoiseStep } from './step-limit.js';
import { LANES } from './batch.js';
import { finenessOf, type Settings } from './settings.js';

const SECONDS_TO_START = 0.1;
const SECONDS_TO_COMPILE_OPERATION = 2.5e-4;
const SECONDS_PER_OPERATION = 5e-10;
/** To sort, copy and merge one number of a particle's record, in one macro step. */
const SECONDS_PER_NUMBER = 1e-7;
const USUAL_PARTICLES = 300;
/** So many resolve about this many directions. Each further one doubles the doubt. */
const RESOLVED_FIELDS = 4;
/** Against a method that is sure of the accuracy: where Gaussians fit badly, and where they cannot. */
const DOUBTFUL = 30;
const HOPELESS = 1000;

const CHEAP = [
  'add',
  'subtract',
  'multiply',
  'negate',
  'abs',
  'min',
  'max',
  'if',
  'divide',
  'power',
];

/** In additions. */
function workOf(formulas: readonly Expression[]): number {
  const seen = new Map<Expression, void>();
  for (const formula of formulas) fold<void>(formula, () => undefined, seen);
  const workAt = (node: Expression): number =>
    node.kind === 'apply'
      ? CHEAP.includes(node.operation)
        ? 1
        : 10
      : node.kind === 'function'
        ? 100
        : 0;
  return [...seen.keys()].reduce((sum, node) => sum + workAt(node), 0);
}

/** Whether a formula may jump as a field varies. */
function jumps(formula: Expression, names: readonly string[]): boolean {
  return contains(formula, (node) => isJump(node) && degreeIn(node, names) > 0);
}

/** The fields in those terms of the drift that are not linear, and in the noise. */
function bendingFields({ names, drift, amplitudes }: PopulationModel): number {
  const termsOf = (node: Expression): Expression[] =>
    node.kind === 'apply' && ['add', 'subtract'].includes(node.operation)
      ? node.args.flatMap(termsOf)
      : [node];
  const bent = drift.flatMap(termsOf).filter((term) => degreeIn(term, names) > 1);
  const used = [...bent, ...amplitudes.flat()].map(symbolsOf);
  return names.filter((name) => used.some((symbols) => symbols.has(name))).length;
}

export function costOf(
  problem: Problem,
  model: PopulationModel,
  tour: readonly Visit[],
  settings: Settings,
): { cost: number; reason: string } {
  const { names, drift, amplitudes } = model;
  const d = names.length;
  const law = initialLaw(problem, settings['particle-limit']);
  const isBounded = problem.fields.some(({ bounds }) => bounds?.some(Number.isFinite));
  const bending = bendingFields(model);
  const isLinear = bending === 0 && !isBounded;
  const wanted = isLinear ? law.particles : USUAL_PARTICLES * finenessOf(settings);
  const particles = Math.min(wanted, settings['particle-limit']);

  const dt = Math.min(settings.dt, problem.time.every);
  const duration = problem.time.end - problem.time.start;
  const ofNoise = problem.solver.dt === undefined ? expectedNoiseStep(model, tour, duration) : dt;
  const steps = duration / Math.min(dt, ofNoise);
  // The covariance relaxes twice as fast as a member, and the explicit steps are stable up to 2.5.
  const substeps =
    tour.reduce((sum, { length, rate }) => sum + length * Math.max(1, 0.8 * rate * dt), 0) /
    tour.reduce((sum, { length }) => sum + length, 0);
  const work = workOf([...drift, ...amplitudes.flat()]);
  const operations = (2 * d + 1) * work + 2 * d ** 3;
  const [compiled, fewestLanes] = needsLoops(d) ? [2 * work, 1] : [operations, LANES];
  // Three stages in each substep; the split test and the merge are worth about three more.
  const perParticle =
    SECONDS_PER_OPERATION * operations * (3 * substeps + 3) + SECONDS_PER_NUMBER * recordSize(d);
  const seconds =
    SECONDS_TO_START +
    SECONDS_TO_COMPILE_OPERATION * compiled +
    steps * Math.max(particles, fewestLanes) * perParticle;

  const costing = (penalty: number, reason: string): { cost: number; reason: string } => ({
    cost: penalty * seconds,
    reason,
  });
  if (law.isRough) return costing(HOPELESS, 'the initial state is far from a few Gaussians');
  if (wanted > particles) return costing(HOPELESS, 'it may need more particles than it is allowed');
  if ([...drift, ...amplitudes.flat()].some((formula) => jumps(formula, names))) {
    return costing(DOUBTFUL, 'Gaussians follow a jump in the equations only roughly');
  }
  if (isBounded) return costing(DOUBTFUL, 'Gaussians follow a population at a bound only roughly');
  if (isLinear) return costing(1, 'Gaussians stay Gaussian under linear equations');
  const unresolved = (bending + d) / 2 - RESOLVED_FIELDS;
  if (unresolved > 0) {
    const doubt = Math.min(HOPELESS, 2 ** unresolved);
    return costing(doubt, 'a few hundred Gaussians cannot fill so many dimensions');
  }
  return costing(
    1,
    'smooth equations in few fields need few Gaussians, which have no sampling error',
  );
}
