import { isAdaptive, type Expression, type Problem, type SystemFacts } from '@nagumo/core';
import { fold, type LinearSplit } from '@nagumo/equations';
import { forecast, wantsPilot, type Forecast } from './forecast.js';
import { onUniformState } from './formulas.js';
import { product } from './grid.js';
import { invasionRate } from './invasion.js';
import { spectralRadius, waveJacobian } from './linearisation.js';
import { representatives, spreadSamples, type Sample } from './samples.js';
import { isPointwise, linearFormulas } from './split.js';

const COSTLY = [
  'exp',
  'expm1',
  'exprel',
  'log',
  'log1p',
  'sin',
  'cos',
  'tan',
  'tanh',
  'cosh',
  'sinh',
];

/** In passes that add one state to another. */
function pointwiseWork({ fields }: Problem): number {
  let work = 0;
  const counted = new Map<Expression, void>();
  for (const { equation } of fields) {
    fold<void>(
      equation,
      (node) => {
        if (node.kind === 'function') work += 50;
        if (node.kind === 'derivative') work += 0.3 * node.order;
        if (node.kind === 'apply') work += COSTLY.includes(node.operation) ? 3 : 0.15;
      },
      counted,
    );
  }
  return 1 + work / fields.length;
}

/** A forward and an inverse transform of a state, in the same unit. */
export function transformWork({ axes }: Problem): number {
  return 0.8 * Math.log2(product(axes.map(({ size }) => size)));
}

interface Survey {
  /** Of the initial state. */
  readonly samples: readonly Sample[];
  readonly expected: Forecast;
  readonly reactionRate: number;
  readonly invasionRate: number;
}

const surveys = new WeakMap<Problem['fields'], { of: Problem; survey: Survey }>();

function largestRate(
  { fields }: Problem,
  formulas: readonly Expression[],
  samples: readonly Sample[],
  wavenumbers: readonly number[],
): number {
  const jacobian = waveJacobian(
    formulas,
    fields.map(({ name }) => name),
  );
  return Math.max(...samples.map((sample) => spectralRadius(jacobian(sample, wavenumbers))));
}

/** What does not depend on the space. */
export function surveyOf(problem: Problem): Survey {
  const known = surveys.get(problem.fields);
  const inputs = ['parameters', 'axes', 'time', 'seed'] as const;
  const applies = (of: Problem): boolean =>
    inputs.every((key) => of[key] === problem[key]) &&
    isAdaptive(of) === isAdaptive(problem) &&
    wantsPilot(of) === wantsPilot(problem);
  if (known && applies(known.of)) return known.survey;

  const spread = spreadSamples(problem);
  const samples = representatives(problem, spread);
  const reactions = problem.fields.map(({ equation }) => onUniformState(equation));
  const rateAt = (states: readonly Sample[]): number => largestRate(problem, reactions, states, []);
  const expected = forecast(problem, reactions, samples, rateAt);
  const survey = {
    samples,
    expected,
    reactionRate: rateAt(expected.samples),
    invasionRate: invasionRate(problem, spread),
  };
  surveys.set(problem.fields, { of: problem, survey });
  return survey;
}

/** The spectral radius of the formulas' Jacobian on a grid with these highest wavenumbers. */
export function rateOf(
  problem: Problem,
  formulas: readonly Expression[],
  wavenumbers: readonly number[],
): number {
  return largestRate(problem, formulas, surveyOf(problem).expected.samples, wavenumbers);
}

/** In an ODE nothing is transformed, but the functions of L change with nearly every step. */
const TABLE_WORK = 15;

/** Where L damps a field this many times faster than N drives it, N sets no limit on the step. */
const DOMINANCE = 10;

/** N's derivatives count only up to the wavenumber at which L takes over, as in Kuramoto-Sivashinsky. */
function restRate(
  problem: Problem,
  linear: readonly Expression[],
  rest: readonly Expression[],
  wavenumbers: readonly number[],
): number {
  if (rest.every(isPointwise)) return rateOf(problem, rest, wavenumbers);
  const { samples } = surveyOf(problem).expected;
  const names = problem.fields.map(({ name }) => name);
  const [ofLinear, ofRest] = [linear, rest].map((formulas) => waveJacobian(formulas, names));
  const rates = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 64, 0].flatMap((share) => {
    const waves = wavenumbers.map((k) => share * k);
    const damping = ofLinear(samples[0], waves);
    const unlessDamped = (row: number[], i: number): number[] =>
      row.every((entry) => DOMINANCE * Math.abs(entry) < -damping[i][i]) ? row.map(() => 0) : row;
    return samples.map((sample) => spectralRadius(ofRest(sample, waves).map(unlessDamped)));
  });
  return Math.max(...rates);
}

/**
 * The facts of a space that differentiates pointwise, and reaches its diagonal basis by one
 * transform. It multiplies its shortest wave by `wavenumbers[axis]` with each derivative.
 */
export function systemFacts(
  problem: Problem,
  split: LinearSplit,
  wavenumbers: readonly number[],
): SystemFacts {
  const { samples, expected, reactionRate, invasionRate } = surveyOf(problem);
  const [shortest, longest] = problem.timeScale ?? [0, Infinity];
  const linear = linearFormulas(problem, split.terms);
  const oddTerms = split.terms.filter(({ orders }) => orders.reduce((a, b) => a + b, 0) % 2 === 1);
  const rateWork = pointwiseWork(problem);
  const transformed = new Set(split.terms.map(({ row }) => row)).size / problem.fields.length;
  return {
    size: problem.fields.length * product(problem.axes.map(({ size }) => size)),
    linearRate: largestRate(problem, linear, samples.slice(0, 1), wavenumbers),
    waveRate: largestRate(
      problem,
      linearFormulas(problem, oddTerms),
      samples.slice(0, 1),
      wavenumbers,
    ),
    restRate: restRate(problem, linear, split.rest, wavenumbers),
    reactionRate,
    invasionRate,
    timeScale: Math.min(Math.max(expected.timeScale, shortest), longest),
    wavenumbers,
    rateWork,
    modalWork:
      rateWork + (problem.axes.length > 0 ? transformed * transformWork(problem) : TABLE_WORK),
  };
}
