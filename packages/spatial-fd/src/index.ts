import {
  backend,
  definePlugin,
  diagonalForm,
  rightHandSide,
  space,
  type Provider,
  type System,
  type SystemFacts,
} from '@nagumo/core';
import { basesOf, diagonalSplit, linearOption, nodesOption, point, Scope } from '@nagumo/numerics';
import { checkDifferences } from './check.js';
import { Discretisation } from './discretisation.js';
import { Mesh } from './mesh.js';
import { regrouping } from './regroup.js';

const differences: Provider<System, SystemFacts> = {
  provides: space,
  name: 'fd',
  summary: 'second-order finite differences',
  needs: [backend],
  offers: [rightHandSide, diagonalForm],
  options: {
    order: { summary: 'the order of the differences', takes: [2] },
    nodes: nodesOption,
    linear: linearOption,
  },
  check: ({ problem }) => checkDifferences(problem),
  create(context) {
    const { problem } = context;
    const mesh = new Mesh(problem, new Scope(regrouping(context.get(backend)), problem.parameters));
    const discretisation = new Discretisation(mesh, diagonalSplit(problem, basesOf(problem)));
    context.offer(rightHandSide, () => discretisation.rightHandSide());
    context.offer(diagonalForm, () => discretisation.diagonalForm());
    return discretisation.system();
  },
};

export const finiteDifferences = definePlugin('@nagumo/spatial-fd', [differences, point]);
