import { NagumoError, type Problem, type Provider, type Verdict } from '@nagumo/core';
import { population, type Population } from '@nagumo/numerics';
import { bytesOf, costOf } from './cost.js';
import type { Equation } from './equation.js';
import { options, settingsOf, type Settings } from './settings.js';
import { analyse } from './suitability.js';
import { TensorPopulation } from './tensor-population.js';

interface Facts {
  readonly equation: Equation;
  readonly settings: Settings;
}

/** With more fields, even the analysis of the equations would slow the start of other methods. */
const MOST_FIELDS_UNASKED = 24;
const MOST_BYTES = 2 ** 31;

function check(problem: Problem): Verdict<Facts> {
  const settings = settingsOf(problem);
  const equation = analyse(problem, settings);
  if (typeof equation === 'string') return { declined: equation };
  const bytes = bytesOf(settings);
  if (bytes > MOST_BYTES)
    return { declined: 'has no memory for so high a rank on so many nodes in a nodal form' };
  const warnings =
    problem.solver.dt === undefined
      ? []
      : [
          'The tensor takes no steps in time, so dt applies only to the sample paths that size its box.',
        ];
  try {
    return {
      ...costOf(problem, equation, settings),
      facts: { equation, settings },
      bytes,
      warnings,
    };
  } catch (error) {
    if (error instanceof NagumoError)
      return { declined: 'the sample paths that size its box do not stay finite' };
    throw error;
  }
}

export const tensor: Provider<Population> = {
  provides: population,
  name: 'tensor',
  summary: 'the Fokker-Planck equation as a sum of products in the fields and time',
  needs: [],
  handles: ['noise', 'bounds', 'boundary'],
  options,
  reserve: ({ fields }) =>
    fields.length > MOST_FIELDS_UNASKED ? `it is slow with ${fields.length} fields` : undefined,
  check: ({ problem }) => check(problem),
  create(context) {
    const { equation, settings } = context.factsOf(population) as Facts;
    return new TensorPopulation(context.problem, equation, settings, (message) =>
      context.warn(message),
    );
  },
};
