import { diagonalForm, NagumoError } from '@nagumo/core';
import { axisParts } from '@nagumo/numerics';
import {
  defineSpace,
  fractionalSymbolOption,
  linearOption,
  nodesOption,
  reaction,
} from '@nagumo/numerics/internal';
import { analyse } from './analysis.js';
import { checkSeries } from './check.js';
import { Series } from './discretisation.js';

export const series = defineSpace({
  name: 'spectral',
  summary: 'Fourier, sine or cosine series along each axis, as its boundary asks',
  offers: [diagonalForm, reaction, axisParts],
  options: {
    dealias: { summary: 'keep only the lower two thirds of the modes', takes: 'boolean' },
    'fractional-symbol': fractionalSymbolOption,
    nodes: nodesOption,
    linear: linearOption,
  },
  check: ({ problem }) => checkSeries(problem),
  discretise(problem, scope) {
    const analysis = analyse(problem);
    if ('declined' in analysis) throw new NagumoError('input', `spectral ${analysis.declined}.`);
    return new Series(analysis, scope);
  },
});
