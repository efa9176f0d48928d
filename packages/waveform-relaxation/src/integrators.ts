import { backend, defineIntegrator, isAdaptive, type Integrator, type Problem } from '@nagumo/core';
import { blocksOption, type SplittingKind } from './blocks.js';
import { weighRelaxation } from './cost.js';
import { waveforms } from './driver/capability.js';
import { sweepOptions, sweepSettings } from './driver/options.js';
import { ERROR_ORDER, relaxationStepper } from './driver/steppers.js';
import { multistepOf, multistepOptions } from './multistep.js';
import { numberFault } from './settings.js';

const USUAL_WINDOW = 8;

const blockOptions = {
  blocks: blocksOption,
  'block-newton-steps': { summary: 'Newton steps on a block in each sweep', takes: 'number' },
} as const;

const numberKeys = {
  counts: ['window', 'sweep-limit', 'block-newton-steps'],
  positives: ['sweep-tolerance'],
};

/** With constraints, as a multiple of the unsplit method's cost. */
const CONSTRAINED_COST = { 'gauss-seidel': 3, jacobi: 3.5, picard: 3.9 };

/** A window that was asked for need not be longer than the run. */
function longestWindow(problem: Problem): number {
  const { window = USUAL_WINDOW } = sweepSettings(problem);
  const { time, solver } = problem;
  if (solver.dt === undefined) return window;
  // Steps are cut to fit between frames, at worst to just over half of dt.
  const shortest = Math.min(solver.dt / 2, time.every);
  return Math.min(window, Math.ceil((time.end - time.start) / shortest));
}

function relaxation(kind: SplittingKind, summary: string): Integrator {
  return defineIntegrator({
    name: `wr-${kind}`,
    summary,
    order: 2,
    errorOrder: ERROR_ORDER,
    multistep: true,
    needs: [waveforms, backend],
    handles: ['device'],
    options: { ...sweepOptions, ...multistepOptions, ...(kind !== 'picard' && blockOptions) },
    reserve: ({ constraints }) =>
      constraints ? undefined : 'its sweeps cost more than a direct step',
    check(context) {
      const { problem } = context;
      const formula = multistepOf(problem);
      if (typeof formula === 'string') return { declined: formula };
      const fault = numberFault(problem, numberKeys) ?? context.factsOf(waveforms).refuses?.[kind];
      if (fault) return { declined: fault };
      if (isAdaptive(problem) && context.factsOf(backend).hasDevice) {
        return { declined: 'takes only fixed steps on a GPU, so it needs dt' };
      }
      const window = longestWindow(problem);
      if (isAdaptive(problem) && window % 2 === 1) {
        return { declined: 'needs an even window to estimate its error, or else dt' };
      }
      if (!problem.constraints) return weighRelaxation(context, kind, formula, window);
      return { cost: CONSTRAINED_COST[kind], reason: 'solves each block many times over' };
    },
    create(context) {
      const window = longestWindow(context.problem);
      return relaxationStepper(context, context.get(waveforms)(kind, window), window);
    },
  });
}

export const relaxationIntegrators: readonly Integrator[] = [
  relaxation('picard', 'waveform relaxation with all rates from the previous sweep'),
  relaxation('jacobi', 'waveform relaxation with each block on its own'),
  relaxation('gauss-seidel', 'waveform relaxation with blocks in turn, red-black in space'),
];
