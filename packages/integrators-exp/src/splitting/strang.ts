import {
  backend,
  defineIntegrator,
  diagonalForm,
  isAdaptive,
  rounded,
  space,
  type Problem,
} from '@nagumo/core';
import { reaction, tableaux, type Tableau } from '@nagumo/numerics';
import { exponentialVerdict } from '../verdict.js';
import { fieldWithWallData } from '../wall-data.js';
import { explicitFlow, implicitFlow, inSubsteps } from './flows.js';
import { withStallGuard } from './stall-guard.js';
import { strangStepper } from './stepper.js';

/** Without a tableau, the flow is implicit. */
function settingsOf({ solver }: Problem): { tableau?: Tableau; substeps: number } {
  const flow = solver['reaction-flow'] ?? 'heun';
  return {
    tableau: flow === 'heun' || flow === 'rk4' ? tableaux[flow] : undefined,
    substeps: Number(solver['reaction-substeps'] ?? 1),
  };
}

const stallWarning = (t: number): string =>
  `At t = ${rounded(t, 3)} the step is too long for the reaction, so the run may ` +
  'settle on a false steady state. Use a smaller dt, more reaction-substeps, or ' +
  'reaction-flow: implicit.';

export const strang = defineIntegrator({
  name: 'strang',
  summary: 'Strang splitting: exact diffusion around a step of the reaction',
  order: 2,
  needs: [diagonalForm, reaction, backend],
  options: {
    'reaction-flow': {
      summary: 'how splitting follows the reaction',
      takes: ['heun', 'rk4', 'implicit'],
    },
    'reaction-substeps': { summary: 'steps of the reaction in each split step', takes: 'number' },
  },

  check(context) {
    const { tableau, substeps } = settingsOf(context.problem);
    if (!Number.isSafeInteger(substeps) || substeps < 1) {
      return { declined: 'needs reaction-substeps to be a whole number, at least 1' };
    }
    // Data would enter through N, where they do not commute with L however short the step.
    const field = fieldWithWallData(context.problem);
    if (field) return { declined: `would lose its order, as ${field} has wall data other than 0` };

    const { modalWork, rateWork, restRate } = context.factsOf(space);
    return exponentialVerdict(context, {
      order: 2,
      errorFactor: 10,
      work: modalWork + 2 + (substeps * (tableau?.b.length ?? 15) - 1) * rateWork,
      explicitRate: restRate,
      stabilityLimit: substeps * (tableau?.stabilityLimit ?? Infinity),
      estimatesError: false,
      states: 8,
      weakness: 'it shifts steady states, and long steps can end in false ones',
    });
  },

  create(context) {
    const { tableau, substeps } = settingsOf(context.problem);
    const kinetics = context.get(reaction);
    let flow = tableau ? explicitFlow(kinetics, tableau) : implicitFlow(kinetics);
    if (tableau && !isAdaptive(context.problem)) {
      flow = withStallGuard(flow, kinetics.layout, (t) => context.warn(stallWarning(t)));
    }
    return strangStepper(context, inSubsteps(flow, substeps));
  },
});
