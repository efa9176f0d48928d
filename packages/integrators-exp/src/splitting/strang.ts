import {
  backend,
  defineIntegrator,
  diagonalForm,
  isAdaptive,
  rounded,
  space,
  type Problem,
} from '@nagumo/core';
import type { Tableau } from '@nagumo/numerics';
import { reaction, tableaux, type Reaction } from '@nagumo/numerics/internal';
import { exponentialVerdict } from '../verdict.js';
import { fieldWithWallData } from '../wall-data.js';
import { balancedStepper } from './balanced.js';
import { explicitFlow, implicitFlow, inSubsteps, type Flow } from './flows.js';
import { withStallGuard } from './stall-guard.js';
import { strangStepper } from './stepper.js';

/** The balanced form takes N at the start of a step explicitly, whatever follows the reaction. */
const BALANCED_LIMIT = 2;

interface Settings {
  /** Without one, the flow is implicit. */
  readonly tableau?: Tableau;
  readonly substeps: number;
  readonly isBalanced: boolean;
}

function settingsOf(problem: Problem): Settings {
  const { solver } = problem;
  const form = solver['strang-form'] ?? (fieldWithWallData(problem) ? 'balanced' : 'plain');
  const flow = solver['reaction-flow'] ?? 'heun';
  return {
    tableau: flow === 'heun' || flow === 'rk4' ? tableaux[flow] : undefined,
    substeps: Number(solver['reaction-substeps'] ?? 1),
    isBalanced: form === 'balanced',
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
    'strang-form': {
      summary: 'whether splitting moves the rates at the start of a step from the reaction to L',
      takes: ['plain', 'balanced'],
    },
  },

  check(context) {
    const { tableau, substeps, isBalanced } = settingsOf(context.problem);
    if (!Number.isSafeInteger(substeps) || substeps < 1) {
      return { declined: 'needs reaction-substeps to be a whole number, at least 1' };
    }
    // Data would enter through N, where they do not commute with L however short the step.
    const field = fieldWithWallData(context.problem);
    if (field && !isBalanced) {
      return { declined: `needs strang-form: balanced, as ${field} has wall data other than 0` };
    }

    const { modalWork, rateWork, restRate } = context.factsOf(space);
    const linearWork = (isBalanced ? 3 : 1) * (modalWork + 2);
    const flowLimit = substeps * (tableau?.stabilityLimit ?? Infinity);
    return exponentialVerdict(context, {
      order: 2,
      errorFactor: 10,
      work: linearWork + (substeps * (tableau?.b.length ?? 15) - 1) * rateWork,
      explicitRate: restRate,
      stabilityLimit: isBalanced ? BALANCED_LIMIT : flowLimit,
      estimatesError: false,
      states: isBalanced ? 13 : 8,
      weakness: isBalanced
        ? 'its balanced form takes more transforms than other methods of order 2'
        : 'it shifts steady states, and long steps can end in false ones',
    });
  },

  create(context) {
    const { tableau, substeps, isBalanced } = settingsOf(context.problem);
    function flowOf(kinetics: Reaction): Flow {
      let flow = tableau ? explicitFlow(kinetics, tableau) : implicitFlow(kinetics);
      if (tableau && !isAdaptive(context.problem)) {
        flow = withStallGuard(flow, kinetics.layout, (t) => context.warn(stallWarning(t)));
      }
      return inSubsteps(flow, substeps);
    }
    const kinetics = context.get(reaction);
    return isBalanced
      ? balancedStepper(context, kinetics, flowOf)
      : strangStepper(context, flowOf(kinetics));
  },
});
