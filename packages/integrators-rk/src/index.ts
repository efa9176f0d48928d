import {
  backend,
  defineIntegrator,
  definePlugin,
  isAdaptive,
  rightHandSide,
  rounded,
  space,
  toleranceOf,
  type Acceptance,
  type CheckContext,
  type Integrator,
  type IntegratorFacts,
} from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import type { Tableau } from '@nagumo/numerics';
import { tableaux } from '@nagumo/numerics/internal';
import { chainedStepper } from './chained.js';
import { dormandPrince } from './dormand-prince.js';
import { stochasticIntegrators } from './stochastic/index.js';

/** Dormand and Prince's pair is stable up to 3.3 on the real axis, but only to about 1 on the imaginary. */
const WAVE_HANDICAP = 3;

function weighExplicit(context: CheckContext, tableau: Tableau): Acceptance<IntegratorFacts> {
  const { linearRate, restRate, rateWork, waveRate = 0 } = context.factsOf(space);
  const stages = tableau.b.filter((_, i) => i < tableau.b.length - 1 || tableau.b[i] !== 0).length;
  const storesSlopes = tableau.embedded !== undefined;
  return weighMethod(context, {
    order: tableau.order,
    errorFactor: storesSlopes ? 1 / 2 : 1,
    work: stages * (rateWork + (storesSlopes ? 2.5 : 0.5)),
    explicitRate: Math.max(linearRate + restRate, storesSlopes ? WAVE_HANDICAP * waveRate : 0),
    stabilityLimit: tableau.stabilityLimit,
    estimatesError: storesSlopes,
    states: stages + (storesSlopes ? 5 : 1),
  });
}

function chained(name: string, summary: string, tableau: Tableau): Integrator {
  return defineIntegrator({
    name,
    summary,
    order: tableau.order,
    needs: [rightHandSide, backend],
    handles: ['device'],
    check(context) {
      const verdict = weighExplicit(context, tableau);
      if (!context.factsOf(backend).hasDevice || !isAdaptive(context.problem)) return verdict;
      const longest = verdict.facts?.longestStableStep ?? Infinity;
      const limit = longest < Infinity ? ` (it is stable up to about ${rounded(longest)})` : '';
      return { declined: `takes only fixed steps on a GPU, so it needs dt${limit}` };
    },
    create(context) {
      const { device } = context.get(backend);
      return chainedStepper(tableau, context.get(space), context.get(rightHandSide), device);
    },
  });
}

const dopri5 = defineIntegrator({
  name: 'dopri5',
  summary: "Dormand and Prince's adaptive 5(4) pair, with dense output",
  order: 5,
  errorOrder: 5,
  needs: [rightHandSide],
  check: (context) => weighExplicit(context, tableaux.dormandPrince),
  create(context) {
    const tolerance = isAdaptive(context.problem) ? toleranceOf(context.problem) : undefined;
    return dormandPrince(context.get(space), context.get(rightHandSide), tolerance);
  },
});

export const rungeKutta = definePlugin('@nagumo/integrators-rk', [
  dopri5,
  chained('rk4', 'the classical fourth-order Runge-Kutta method', tableaux.rk4),
  chained('heun', "Heun's second-order method (SSP-RK2)", tableaux.heun),
  chained('euler', 'the forward Euler method', tableaux.euler),
  ...stochasticIntegrators,
]);
