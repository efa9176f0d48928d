import { backend, defineIntegrator, rightHandSide, space } from '@nagumo/core';
import { neighbourhood, restatement, weighMethod } from '@nagumo/numerics';
import { withWeakness } from '@nagumo/numerics/internal';
import { steadyRates } from '../forms/sparse.js';
import { variableThetaStepper } from './variable-stepper.js';

export const variableTheta = defineIntegrator({
  name: 'variable-theta',
  summary: 'Crank-Nicolson, with implicit Euler at the nodes that are about to oscillate',
  order: 2,
  multistep: true,
  needs: [rightHandSide, restatement, neighbourhood, backend],
  options: {
    'theta-on': {
      summary: 'where θ varies: on nodes (the default), or on edges, which conserves mass',
      takes: ['nodes', 'edges'],
    },
    sor: {
      summary: 'solve by over-relaxation, with a direct or a calibrated factor',
      takes: ['direct', 'calibrated', 'off'],
    },
    'sor-tolerance': { summary: 'the relative change at which SOR stops', takes: 'number' },
  },
  check(context) {
    const { axes, solver } = context.problem;
    if (axes.length === 0) return { declined: 'needs a domain' };
    const tolerance = solver['sor-tolerance'];
    if (tolerance !== undefined && (!(Number(tolerance) > 0) || solver.sor === 'off')) {
      return { declined: 'needs "sor-tolerance" to be positive, and SOR not to be off' };
    }
    const box = 3 ** axes.length;
    const verdict = weighMethod(context, {
      order: 2,
      errorFactor: 1.3,
      work: 2 * context.factsOf(space).rateWork + 20 * box,
      explicitRate: steadyRates(context).restRate,
      stabilityLimit: 1,
      estimatesError: false,
      states: 16 + 4 * box,
    });
    return withWeakness(verdict, 'it is neither monotone nor of second order on rough data');
  },
  create: variableThetaStepper,
});
