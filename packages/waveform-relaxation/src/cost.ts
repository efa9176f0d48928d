// What the resolver is told of relaxation. The figures behind it are in docs/methods/relaxation.md.
import { isAdaptive, rounded, space, type Acceptance, type CheckContext } from '@nagumo/core';
import { weighMethod } from '@nagumo/numerics';
import type { SplittingKind } from './blocks.js';
import { waveforms } from './driver/capability.js';
import { statesFor } from './grid/waveforms.js';
import type { Multistep } from './multistep.js';

/** Sweeps over a window when the coupling is weak, and a point's update beside f, in passes over a state. */
const FEWEST_SWEEPS = 8;
const UPDATE_WORK = 4;
/** A second window of half the steps, and the starting values of both. */
const ADAPTIVE_OVERHEAD = 2;

export function weighRelaxation(
  context: CheckContext,
  kind: SplittingKind,
  formula: Multistep,
  window: number,
): Acceptance<undefined> {
  const { linearRate, restRate, reactionRate, rateWork } = context.factsOf(space);
  const wholeRate = linearRate + restRate;
  // Blocks hold the reactions. Sweeps must carry the rest, and slow down as the step times its rate grows.
  const laggedRate = kind === 'picard' ? wholeRate : Math.max(0, wholeRate - reactionRate);
  const passes = kind === 'gauss-seidel' && context.problem.axes.length > 0 ? 2 : 1;
  const overhead = isAdaptive(context.problem) ? ADAPTIVE_OVERHEAD : 1;
  const weight = Math.abs(formula.beta[formula.beta.length - 1] || 1);
  // With the stencil's centre in the block, diffusion has a factor of z/(1 + z), z = βh·rate/2.
  const isConvergent = kind !== 'picard' && context.factsOf(waveforms).holdsStencilCentre;
  const dt = isConvergent ? context.problem.solver.dt : undefined;
  const sweeps = FEWEST_SWEEPS * (1 + (weight * (dt ?? 0) * laggedRate) / 2);
  const { cost, warnings, bytes } = weighMethod(context, {
    order: formula.order,
    work: overhead * passes * sweeps * (rateWork + UPDATE_WORK),
    explicitRate: dt === undefined ? laggedRate : 0,
    stabilityLimit: 1 / weight,
    estimatesError: true,
    states: statesFor(formula, window),
  });
  const reason = `order ${formula.order}, at about ${rounded(sweeps)} sweeps for each step`;
  return { cost, reason, warnings, bytes };
}
