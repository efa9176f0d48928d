// With a drift A·x + b and noise g that does not depend on x, a Gaussian stays Gaussian:
// m′ = A·m + b and S′ = A·S + S·Aᵀ + g·gᵀ. A, b and g may depend on time and on the statistics.
import type { Expression, Field, Problem } from '@nagumo/core';
import { add, constant, differentiate, multiply } from '@nagumo/equations';
import { substitute, symbol } from '@nagumo/equations';
import { notPopulation, populationModel, type PopulationModel } from '@nagumo/numerics/internal';
import { at } from '../dense/matrix.js';
import { degreeIn, gaussianOf, startFormulas, type Gaussian } from '../formulas/gaussian.js';
import { withParameters } from '../formulas/values.js';

/** An ODE whose fields are the means, under the fields' own names, then S by rows up to its diagonal. */
export interface MomentEquations {
  readonly fields: readonly Field[];
  /** In those fields and `t`. */
  readonly statistics: readonly Expression[];
}

const covarianceName = (i: number, j: number): string =>
  `#covariance ${Math.max(i, j)} ${Math.min(i, j)}`;
const covariance = (i: number, j: number): Expression => symbol(covarianceName(i, j));

function numericModel(problem: Problem): PopulationModel {
  const model = populationModel(problem);
  const numeric = (formula: Expression): Expression => withParameters(formula, problem);
  return {
    ...model,
    drift: model.drift.map(numeric),
    amplitudes: model.amplitudes.map((row) => row.map(numeric)),
    statistics: model.statistics.map((statistic) => ({ ...statistic, of: numeric(statistic.of) })),
  };
}

/** The Gaussian start, or why the moments of the problem do not close. */
export function closure(problem: Problem): Gaussian | string {
  const unfit = notPopulation(problem);
  if (unfit) return unfit;
  if (problem.events?.length) return 'events make a population other than normal';
  if (problem.fields.some(({ bounds }) => bounds))
    return 'bounds make a population other than normal';
  const { names, drift, amplitudes, statistics } = numericModel(problem);
  const nonlinear = drift.findIndex((formula) => degreeIn(formula, names) > 1);
  if (nonlinear >= 0) return `the equation of ${names[nonlinear]} is not linear`;
  const varying = amplitudes.findIndex((row) => row.some((g) => degreeIn(g, names) > 0));
  if (varying >= 0) return `the noise of ${names[varying]} depends on the fields`;
  const beyond = statistics.find(({ kind, of }) => kind !== 'mean' || degreeIn(of, names) > 2);
  if (beyond) return `${beyond.label} is not the mean of a polynomial of degree 2 or less`;
  const starts = startFormulas(problem);
  const other = starts.findIndex((start) => !gaussianOf([start]));
  return gaussianOf(starts) ?? `the start of ${names[other]} is not normal`;
}

export function momentEquationsOf(problem: Problem, start: Gaussian): MomentEquations {
  const { names, drift, amplitudes, statistics } = numericModel(problem);
  const means = new Map<string, Expression>();
  const closed = (formula: Expression): Expression =>
    substitute(formula, (name) => means.get(name));
  for (const { symbol: name, of } of statistics) {
    // E q(x) = q(m) + ½ Σᵢⱼ ∂ᵢ∂ⱼq·Sᵢⱼ for a quadratic q.
    const spread = names.flatMap((a, i) =>
      names.map((b, j) => multiply(0.5, differentiate(differentiate(of, a), b), covariance(i, j))),
    );
    means.set(name, closed(add(of, ...spread)));
  }
  // Differentiated while the statistics are still symbols: they are the same for all members.
  const slopes = drift.map((formula) => names.map((name) => differentiate(formula, name)));
  const stretching = (i: number, j: number): Expression =>
    add(...slopes[i].map((slope, k) => multiply(slope, covariance(k, j))));

  const fields = names.map((name, i): Field => ({
    name,
    equation: closed(drift[i]),
    initial: constant(start.mean[i]),
  }));
  names.forEach((_, i) => {
    for (let j = 0; j <= i; j++) {
      const intensity = amplitudes[i].map((g, source) => multiply(g, amplitudes[j][source]));
      fields.push({
        name: covarianceName(i, j),
        equation: closed(add(stretching(i, j), stretching(j, i), ...intensity)),
        initial: constant(at(start.covariance, i, j)),
      });
    }
  });
  return { fields, statistics: [...means.values()] };
}
