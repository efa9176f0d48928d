import {
  backend,
  definePlugin,
  diagonalForm,
  NagumoError,
  rightHandSide,
  space,
  type Provider,
  type System,
  type SystemFacts,
} from '@nagumo/core';
import { linearOption, nodesOption, point, Scope } from '@nagumo/numerics';
import { analyse } from './trigonometric/analysis.js';
import { checkSeries } from './trigonometric/check.js';
import { Discretisation } from './trigonometric/discretisation.js';

const series: Provider<System, SystemFacts> = {
  provides: space,
  name: 'spectral',
  summary: 'Fourier, sine or cosine series along each axis, as its boundary asks',
  needs: [backend],
  offers: [rightHandSide, diagonalForm],
  options: {
    dealias: { summary: 'keep only the lower two thirds of the modes', takes: 'boolean' },
    nodes: nodesOption,
    linear: linearOption,
  },
  check: ({ problem }) => checkSeries(problem),
  create(context) {
    const { problem } = context;
    const analysis = analyse(problem);
    if ('declined' in analysis) throw new NagumoError('input', `spectral ${analysis.declined}.`);
    const scope = new Scope(context.get(backend), problem.parameters);
    const discretisation = new Discretisation(analysis, scope);
    context.offer(rightHandSide, () => discretisation.rightHandSide());
    context.offer(diagonalForm, () => discretisation.diagonalForm());
    return discretisation.system();
  },
};

export const spectral = definePlugin('@nagumo/spatial-spectral', [series, point]);
