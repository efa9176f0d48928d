import { definePlugin } from '@nagumo/core';
import { neighbourhood } from '@nagumo/numerics';
import { catalogue, defineSpace, linearOption, point } from '@nagumo/numerics/internal';
import { checkTree } from './check.js';
import { FiniteVolumes } from './discretisation.js';

const finiteVolumes = defineSpace({
  name: 'tree',
  summary: 'second-order finite volumes on a branched cable',
  offers: [neighbourhood],
  handles: ['morphology'],
  options: { linear: linearOption },
  check: ({ problem }) => checkTree(problem),
  discretise(problem, scope) {
    if (!problem.morphology) throw new Error('The space "tree" was given no morphology.');
    return new FiniteVolumes(problem, problem.morphology, scope);
  },
});

export const tree = definePlugin('@nagumo/spatial-tree', [finiteVolumes, point], catalogue);
