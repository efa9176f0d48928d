// Whether the initial state leaves a region poised on an unstable state, for a front to invade.
import type { Expression, Problem } from '@nagumo/core';
import { contains, evaluate, symbolsOf } from '@nagumo/equations';
import { isFixed, onUniformState } from './formulas.js';
import { spectralRadius, waveJacobian } from './linearisation.js';
import { representatives, type Sample } from './samples.js';

/** As a share of the largest value in the domain. */
const NEGLIGIBLE = 1e-9;
/** A smaller share of the samples is a zero crossing, not a region. */
const LEAST_REGION = 0.08;
/** The work on a whole Jacobian grows with the cube of the number of fields. */
const MOST_COUPLED_FIELDS = 24;
/** Of the different states at rest, only so many are looked at. */
const MOST_STATES = 4;

/** A fractional Laplacian of order below 2 gives the field algebraic tails, far above rounding. */
function hasLongTails(problem: Problem, name: string, equation: Expression): boolean {
  return contains(equation, (node) => {
    if (node.kind !== 'operator' || node.name !== 'fractional_laplacian') return false;
    const [operand, order] = node.args;
    return (
      isFixed(problem, order) &&
      symbolsOf(operand).has(name) &&
      evaluate(order, problem.parameters) < 2
    );
  });
}

/** The growth of one field where it is absent but would multiply, whatever the others do there. */
function growthWhereAbsent(
  problem: Problem,
  { name, equation }: Problem['fields'][number],
  samples: readonly Sample[],
): number {
  const negligible = NEGLIGIBLE * Math.max(...samples.map((sample) => Math.abs(sample[name])));
  const absent = samples.filter((sample) => Math.abs(sample[name]) <= negligible);
  if (absent.length < LEAST_REGION * samples.length) return 0;

  const reaction = onUniformState(equation);
  const inputs = symbolsOf(reaction);
  const fields = problem.fields.filter((field) => inputs.has(field.name));
  const slopeAt = waveJacobian([reaction], [name]);
  const growths = representatives({ ...problem, fields }, absent).map((sample) => {
    const [[growth]] = slopeAt(sample, []);
    return Math.abs(evaluate(reaction, sample)) <= 2 * growth * negligible ? growth : 0;
  });
  return Math.max(...growths);
}

/** The largest real part of an eigenvalue, or a little less: ρ(I + hJ) = 1 + h·max Re λ + O(h²). */
function growthOf(jacobian: readonly number[][]): number {
  const radius = spectralRadius(jacobian);
  if (radius === 0) return 0;
  const h = 1e-6 / radius;
  const step = jacobian.map((row, i) => row.map((entry, j) => Number(i === j) + h * entry));
  return (spectralRadius(step, 2 ** 46) - 1) / h - h * radius ** 2;
}

/** The growth where all reactions rest: on a state that is not 0, or through several fields at once. */
function growthWhereResting(problem: Problem, samples: readonly Sample[]): number {
  const reactions = problem.fields.map(({ equation }) => onUniformState(equation));
  let resting = samples;
  for (const reaction of reactions) {
    const rates = new Map(samples.map((sample) => [sample, Math.abs(evaluate(reaction, sample))]));
    const negligible = NEGLIGIBLE * Math.max(...rates.values());
    resting = resting.filter((sample) => Number(rates.get(sample)) <= negligible);
    if (resting.length < LEAST_REGION * samples.length) return 0;
  }
  const jacobianAt = waveJacobian(
    reactions,
    problem.fields.map(({ name }) => name),
  );
  const growths = new Map<string, number>();
  for (const sample of resting) {
    const state = problem.fields.map(({ name }) => sample[name].toFixed(3)).join();
    const isFirst = !growths.has(state) && growths.size < MOST_STATES;
    if (isFirst) growths.set(state, growthOf(jacobianAt(sample, [])));
  }
  return Math.max(...growths.values());
}

/** How fast rounding noise would grow in such a region; 0 if there is none. */
export function invasionRate(problem: Problem, samples: readonly Sample[]): number {
  const { axes, fields } = problem;
  if (axes.length === 0) return 0;
  const local = fields.filter(({ name, equation }) => !hasLongTails(problem, name, equation));
  const together = local.length === fields.length && fields.length <= MOST_COUPLED_FIELDS;
  return Math.max(
    0,
    together ? growthWhereResting(problem, samples) : 0,
    ...local.map((field) => growthWhereAbsent(problem, field, samples)),
  );
}
