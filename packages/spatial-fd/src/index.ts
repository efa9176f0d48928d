import { definePlugin, diagonalForm } from '@nagumo/core';
import {
  axisParts,
  basesOf,
  defineSpace,
  diagonalSplit,
  linearOption,
  neighbourhood,
  nodesOption,
  point,
  reaction,
} from '@nagumo/numerics';
import { checkDifferences } from './check.js';
import { Differences } from './discretisation.js';
import { Mesh } from './mesh.js';

const differences = defineSpace({
  name: 'fd',
  summary: 'second-order finite differences',
  offers: [diagonalForm, reaction, axisParts, neighbourhood],
  options: {
    order: { summary: 'the order of the differences', takes: [2] },
    nodes: nodesOption,
    linear: linearOption,
  },
  check: ({ problem }) => checkDifferences(problem),
  discretise: (problem, scope) =>
    new Differences(new Mesh(problem, scope), diagonalSplit(problem, basesOf(problem))),
});

export const finiteDifferences = definePlugin('@nagumo/spatial-fd', [differences, point]);
