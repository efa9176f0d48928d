import {
  triggers,
  type Expression,
  type Problem,
  type SystemFacts,
  type Verdict,
} from '@nagumo/core';
import { contains, evaluate, symbolsOf } from '@nagumo/equations';
import { isJump } from '@nagumo/equations/internal';
import { LAST_RESORT } from '@nagumo/numerics';
import {
  derivativeOrder,
  diagonalSplit,
  ignitionWarning,
  isPointwise,
  placementOf,
  reaction,
  ruledOutBy,
  spacingOf,
  splitOf,
  surveyOf,
  systemFacts,
  transformWork,
} from '@nagumo/numerics/internal';
import { analyse, breaksSymmetry, type Analysis } from './analysis.js';

/** Where a series converges no faster than differences do, they should win. */
const COST_OF_SLOW_CONVERGENCE = 1000;
/** A jump's ripples have gone once they have decayed by this many factors of e. */
const SMOOTHING = 5;
const COUPLED = 'dealiasing couples the nodes';

/** Whether a root, logarithm or fractional power is taken of a field that comes close to 0. */
function needsPositivity(problem: Problem): boolean {
  const { samples } = surveyOf(problem);
  const nearZero = problem.fields.filter(({ name }) => {
    const values = samples.map((sample) => sample[name]);
    return Math.min(...values) <= 0.1 * Math.max(...values);
  });
  const isFractional = (exponent: Expression): boolean =>
    !isPointwise(exponent) || !Number.isInteger(evaluate(exponent, samples[0]));
  const isAtRisk = (node: Expression): boolean => {
    if (node.kind !== 'apply') return false;
    const { operation, args } = node;
    const restricted =
      operation === 'sqrt' ||
      operation === 'log' ||
      (operation === 'power' && isFractional(args[1]));
    if (!restricted || !isPointwise(args[0])) return false;
    const names = symbolsOf(args[0]);
    const values = samples.map((sample) => evaluate(args[0], sample));
    return (
      nearZero.some(({ name }) => names.has(name)) &&
      Math.min(...values) <= 0.1 * Math.max(...values)
    );
  };
  return problem.fields.some(({ equation }) => contains(equation, isAtRisk));
}

/** Whether some equation's leading derivative lies outside L, as with variable diffusion. */
function hasVariableLead({ lifted }: Analysis): boolean {
  const split = splitOf(lifted);
  return split.rest.some((rest, row) => {
    const orders = split.terms
      .filter((term) => term.row === row)
      .map((term) => term.orders.reduce((a, b) => a + b, term.fractional ? 2 : 0));
    return derivativeOrder(rest) > Math.max(0, ...orders);
  });
}

/** Whether a field starts with a jump, whose shortest waves L leaves all but undamped to the end. */
function keepsJump(problem: Problem, { split }: Analysis, wavenumbers: readonly number[]): boolean {
  const { axes, fields, parameters, time } = problem;
  const jumpsInSpace = (node: Expression): boolean =>
    isJump(node) && axes.some(({ name }) => symbolsOf(node).has(name));
  return fields.some(({ initial }, field) => {
    const terms = split.terms.filter(({ row, column }) => row === field && column === field);
    const moves = terms.some(({ orders }) => orders.some((n) => n > 0));
    if (!moves || terms.some(({ fractional }) => fractional)) return false;
    let damping = 0;
    for (const { coefficient, orders } of terms) {
      if (orders.some((n) => n % 2 === 1)) continue;
      const size = orders.reduce((factor, n, axis) => factor * wavenumbers[axis] ** n, 1);
      damping += Math.abs(evaluate(coefficient, parameters)) * size;
    }
    const lasts = damping * (time.end - time.start) < SMOOTHING;
    return lasts && initial.kind !== 'values' && contains(initial, jumpsInSpace);
  });
}

function drawback(
  problem: Problem,
  analysis: Analysis,
  wavenumbers: readonly number[],
): string | undefined {
  if (problem.fields.some(({ noise }) => noise)) return 'noise makes the fields rough';
  if (problem.events) return 'resets make the fields rough';
  if (keepsJump(problem, analysis, wavenumbers)) return 'a jump in the initial state would ring';
  if (breaksSymmetry(analysis))
    return 'a term breaks the symmetry about the walls, so the series converges slowly';
  if (hasVariableLead(analysis))
    return 'the leading derivative has a variable coefficient, which suits a flux form';
  if (needsPositivity(problem)) return 'its ripples could turn negative under a root or logarithm';
  return undefined;
}

export function checkSeries(problem: Problem): Verdict<SystemFacts> {
  const analysis = analyse(problem);
  if ('declined' in analysis) return analysis;

  const wavenumbers = problem.axes.map((axis) => Math.PI / spacingOf(axis, placementOf(problem)));
  // The survey samples u, so it needs the equations of u rather than those of u − ℓ.
  const facts = systemFacts(problem, diagonalSplit(problem, analysis.bases), wavenumbers);
  const restTransforms = analysis.split.rest.every(isPointwise) ? 0 : transformWork(problem);
  const rateWork = facts.modalWork + 2 + restTransforms;

  const ignition = ignitionWarning(problem, facts);
  const flaw = ignition
    ? 'its rounding noise would ignite the unstable state'
    : drawback(problem, analysis, wavenumbers);
  return {
    cost: ignition ? LAST_RESORT : flaw ? COST_OF_SLOW_CONVERGENCE : 1,
    reason:
      flaw ??
      'Fourier, sine or cosine series fit the walls, and resolve smooth fields with few nodes',
    facts: { ...facts, rateWork, modalWork: facts.modalWork + restTransforms, liftsWalls: true },
    withholds: {
      ...ruledOutBy(analysis.split),
      ...(problem.solver.dealias === true && {
        [reaction.name]: COUPLED,
        [triggers.name]: COUPLED,
      }),
    },
    warnings: ignition ? [ignition] : [],
    bytes: 8 * facts.size * (restTransforms > 0 ? 10 : 6),
  };
}
