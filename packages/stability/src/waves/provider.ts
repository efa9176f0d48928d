import { defineCapability, type Provider } from '@nagumo/core';
import { AXIS_SCHEMES, fractionalSymbolOption, isPerAxis } from '@nagumo/numerics/internal';
import { uniformStates, type ConservedSum } from '../uniform/provider.js';
import { classify, type StateStability } from './classify.js';
import { summaryOf } from './words.js';

export interface AnalysedState extends StateStability {
  /** The findings, as sentences. */
  readonly summary: readonly string[];
}

export interface LinearStability {
  /** The nearest to the initial state first. */
  readonly states: readonly AnalysedState[];
  readonly conserved: readonly ConservedSum[];
}

export const linearStability = defineCapability<LinearStability>(
  'linear-stability',
  'the stability of the uniform steady states',
);

export const planeWaves: Provider<LinearStability, undefined> = {
  provides: linearStability,
  name: 'plane-waves',
  summary: 'eigenvalues and dispersion relations of the equations themselves',
  needs: [uniformStates],
  options: {
    'fractional-symbol': fractionalSymbolOption,
    'fractional-scheme': {
      summary: 'fractional_laplacian as a derivative along each axis',
      takes: AXIS_SCHEMES,
    },
  },
  check: ({ problem }) =>
    problem.solver['fractional-scheme'] === 'caputo'
      ? { declined: 'has no plane waves for the Caputo derivative, which starts from a wall' }
      : { cost: 1, reason: 'small disturbances of a uniform state are plane waves' },
  create(context) {
    const { problem } = context;
    const { states, conserved } = context.get(uniformStates);
    const setting = { conserved: conserved.length, perAxis: isPerAxis(problem) };
    const classified = states.map((root) => classify(problem, root, setting));
    return {
      states: classified.map((state) => ({ ...state, summary: summaryOf(problem, state) })),
      conserved,
    };
  },
};
