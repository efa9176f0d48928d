import { backend, defineCapability, type Problem, type Provider } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { product, unknownOperator } from '@nagumo/numerics/internal';
import { dot } from '../vectors.js';
import { conservedSums, withTotalsOf } from './conservation.js';
import { kineticsOf } from './kinetics.js';
import { findRoots, MOST_STATES, type Root } from './search.js';
import { anchorOf, spreadOfStarts } from './starts.js';

/** Σ weights·fields, which the kinetics never change. */
export interface ConservedSum {
  readonly weights: readonly number[];
  /** In the initial state, and so in every state that is listed. */
  readonly total: number;
}

export interface UniformStates {
  /** The nearest to the initial state first. A search cannot promise to find them all. */
  readonly states: readonly Root[];
  readonly conserved: readonly ConservedSum[];
}

export const uniformStates = defineCapability<UniformStates>(
  'uniform-states',
  'the uniform steady states',
);

const STARTS = 60;

function obstacle(problem: Problem): string | undefined {
  if (problem.morphology)
    return 'is for cells and boxes; on a morphology, solve for a steady state (--steady)';
  const operator = unknownOperator(problem, ['fractional_laplacian', 'mean']);
  if (operator) return `cannot linearise ${operator}(…)`;
  const uniform = [...problem.fields.map(({ name }) => name), ...Object.keys(problem.parameters)];
  for (const { name, equation } of problem.fields) {
    const other = [...symbolsOf(equation)].find((symbol) => !uniform.includes(symbol));
    if (other === undefined) continue;
    const advice = other === 't' ? '' : '; solve for a steady state on the grid instead (--steady)';
    return `the equation of ${name} depends on ${other}, so there is no uniform steady state to analyse${advice}`;
  }
  return undefined;
}

export const deflatedNewton: Provider<UniformStates, undefined> = {
  provides: uniformStates,
  name: 'deflation',
  summary: "Newton's method with deflation, from the initial state and a spread of starts",
  needs: [backend],
  handles: ['noise', 'mask'],

  check({ problem }) {
    const declined = obstacle(problem);
    if (declined) return { declined };
    const isNoisy = problem.fields.some(({ noise }) => noise);
    return {
      cost: 1,
      reason: 'the equations depend on neither position nor time',
      warnings: isNoisy ? ['The analysis is that of the equations without their noise.'] : [],
      bytes: 8 * (2 * problem.fields.length + 1) * product(problem.axes.map(({ size }) => size)),
    };
  },

  create(context) {
    const { problem } = context;
    const kinetics = kineticsOf(problem, context.get(backend));
    const anchor = anchorOf(problem, context.get(backend));
    const sums = conservedSums(
      kinetics,
      spreadOfStarts(anchor, STARTS + 2 * problem.fields.length),
    );
    const constrained = withTotalsOf(anchor.centre, kinetics, sums);
    const states = findRoots(constrained, anchor, spreadOfStarts(anchor, STARTS));
    if (states.length === MOST_STATES) {
      context.warn(`The search stopped at ${MOST_STATES} states; there may be more.`);
    }
    const conserved = sums.map((weights) => ({ weights, total: dot(weights, anchor.centre) }));
    return { states, conserved };
  },
};
