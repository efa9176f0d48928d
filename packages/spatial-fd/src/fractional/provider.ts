import { diagonalForm } from '@nagumo/core';
import { axisParts } from '@nagumo/numerics';
import {
  defineSpace,
  fractionalSymbolOption,
  linearOption,
  nodesOption,
  reaction,
} from '@nagumo/numerics/internal';
import { checkFractional } from './check.js';
import { FractionalDifferences } from './discretisation.js';
import { SCHEMES, withPlacement } from './scheme.js';

export const fractionalDifferences = defineSpace({
  name: 'fractional-fd',
  summary: 'second-order differences, with fractional_laplacian by matrix transfer or along lines',
  offers: [diagonalForm, reaction, axisParts],
  options: {
    'fractional-scheme': {
      summary:
        'how fractional_laplacian is differenced; the last four are other operators than the first two',
      takes: SCHEMES,
    },
    'fractional-symbol': fractionalSymbolOption,
    nodes: nodesOption,
    linear: linearOption,
  },
  check: ({ problem }) => checkFractional(problem),
  discretise: (problem, scope) => new FractionalDifferences(withPlacement(problem), scope),
});
