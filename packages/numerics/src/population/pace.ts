// How fast a population changes, judged before the run from one of its members.
import type { Expression, Problem } from '@nagumo/core';
import { constant, evaluate, fold, withArguments } from '@nagumo/equations';
import { noiseRate } from '../noise/structure.js';
import { wantsPilot } from '../space/forecast.js';
import { spectralRadius, waveJacobian } from '../space/linearisation.js';
import { flyPilot, type Leg } from '../space/pilot.js';
import { spreadSamples } from '../space/samples.js';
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

/** A course has run away if it becomes this many times stiffer after a reset was due. */
const RUNAWAY = 10;

/** The pilot knows no events, so a spike that only a reset ends would blow up. Such a course ends there. */
function untilReset(member: Problem): Problem {
  const resets = (member.events ?? []).filter(({ set }) => Object.keys(set).length > 0);
  if (resets.length === 0 || !wantsPilot(member)) return member;
  const [sample] = spreadSamples(member);
  const drift = member.fields.map(({ equation }) => equation);
  const legs = flyPilot(member, drift, sample);
  const conditions = resets.map(({ when }) => inSynchrony(when));
  const holds = (condition: Expression, { start, state }: Leg): boolean => {
    const fields = Object.fromEntries(member.fields.map(({ name }, i) => [name, state[i]]));
    return evaluate(condition, { ...sample, ...fields, t: start }) !== 0;
  };
  const due = legs.findIndex(
    (leg, k) => k > 0 && conditions.some((when) => holds(when, leg) && !holds(when, legs[k - 1])),
  );
  if (due < 0) return member;
  const rates = legs.map(({ rate }) => rate);
  const runsAway = Math.max(...rates.slice(due)) > RUNAWAY * Math.max(...rates.slice(0, due));
  return runsAway ? { ...member, time: { ...member.time, end: legs[due].start } } : member;
}

export interface Pace {
  /** The fastest rate of the drift and of multiplicative noise. */
  readonly rate: number;
  /** The time in which a member changes by about its own size. */
  readonly timeScale: number;
}

export function paceOf(problem: Problem): Pace {
  const member = untilReset(loneMember(problem));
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
