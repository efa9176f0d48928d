// How fast a population changes, judged before the run from one of its members.
import type { Expression, Problem } from '@nagumo/core';
import { constant, evaluate, fold, withArguments } from '@nagumo/equations';
import { noiseRate } from '../noise/structure.js';
import { spectralRadius, waveJacobian } from '../space/linearisation.js';
import { surveyOf } from '../space/survey.js';
import { populationModel } from './model.js';

/** A population in perfect synchrony, which does not fire. */
function inSynchrony(formula: Expression): Expression {
  return fold<Expression>(formula, (node, args) => {
    if (node.kind !== 'operator') return withArguments(node, args);
    return node.name === 'mean' ? args[0] : constant(0);
  });
}

/** One cell that stands for the population, with fixed steps so that its worst stiffness counts. */
export function loneMember(problem: Problem): Problem {
  const fields = problem.fields.map(({ equation, noise, ...field }) => ({
    ...field,
    equation: inSynchrony(equation),
    ...(noise && {
      noise: Object.fromEntries(
        Object.entries(noise).map(([source, g]) => [source, inSynchrony(g)]),
      ),
    }),
  }));
  return { ...problem, fields, solver: { dt: problem.time.every } };
}

export interface Pace {
  /** The fastest rate of the drift and of multiplicative noise. */
  readonly rate: number;
  /** The time in which a member changes by about its own size. */
  readonly timeScale: number;
}

export function paceOf(problem: Problem): Pace {
  const member = loneMember(problem);
  const { expected, reactionRate } = surveyOf(member);
  // A pull towards the mean cancels in synchrony, but it still acts on each member's deviation.
  const { names, drift, statistics } = populationModel(problem);
  const jacobian = waveJacobian(drift, names);
  const deviationRates = expected.samples.map((sample) => {
    const values = { ...sample };
    for (const { symbol, kind, of } of statistics) {
      values[symbol] = kind === 'mean' ? evaluate(of, values) : 0;
    }
    return spectralRadius(jacobian(values, []));
  });
  const rates = [reactionRate, ...deviationRates].filter(Number.isFinite);
  return { rate: Math.max(0, ...rates) + noiseRate(member), timeScale: expected.timeScale };
}
