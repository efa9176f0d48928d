import type { Problem } from '@nagumo/core';
import { LAST_RESORT } from '@nagumo/numerics';
import { defineAxisSpace, denseWork, ignitionWarning, ON_REQUEST } from '@nagumo/numerics/internal';
import { MOST_NODES, sincEstimate, sincScheme } from '../sinc/scheme.js';
import { resolutionWarning } from './resolution.js';
import { chebyshevScheme } from './scheme.js';
import { doubtAbout, doubtAtAGlance } from './suitability.js';

const FEWEST_NODES = 4;

/** Above that of sines and cosines, which are finer in the middle where they fit. */
const COST_WHERE_SUITED = 2;

/** Setting the walls after the step cuts the longest stable step by about this factor. */
const STIFFENING_AFTER_STEP = 2.6;

const setsWallsAfterStep = ({ solver }: Problem): boolean => solver.walls === 'after-step';

/** Of the second derivative of degree N on [−1, 1]: a fit to the computed spectra. */
function spectralRadius(degree: number, robin: number): number {
  const withSlopes = 0.0143 * degree ** 4 + 0.23 * degree ** 2 + 1;
  const withValues = 0.0474 * degree ** 4 + 0.37 * degree ** 2 + 1;
  return withSlopes + (withValues - withSlopes) / (1 + degree ** 2 / (2 * robin));
}

export const chebyshev = defineAxisSpace({
  name: 'chebyshev',
  summary: 'Chebyshev collocation between walls, and Fourier collocation along periodic axes',
  options: {
    walls: {
      summary: 'when the values on walls are set: at every stage (the default), or after the step',
      takes: ['every-stage', 'after-step'],
    },
  },
  reserve: doubtAtAGlance,
  setsWallsAfterStep,
  resolutionTest: resolutionWarning,

  estimate(problem, index, robin) {
    const { name, size, range, walls } = problem.axes[index];
    if (problem.axes.every((axis) => !axis.walls)) return { declined: 'needs an axis with walls' };
    if (!walls) return sincEstimate(problem.axes[index]);
    if (size < FEWEST_NODES || size > MOST_NODES) {
      return { declined: `needs ${FEWEST_NODES} to ${MOST_NODES} nodes along ${name}` };
    }
    const stiffening = setsWallsAfterStep(problem) ? STIFFENING_AFTER_STEP : 1;
    const half = (range[1] - range[0]) / 2;
    const wavenumber = Math.sqrt(stiffening * spectralRadius(size - 1, robin * half)) / half;
    return { nodes: size, wavenumber, work: denseWork(size), storage: size * size };
  },

  scheme: ({ axes }, axis) => (axes[axis].walls ? chebyshevScheme : sincScheme)(axes[axis]),

  appraise(problem, facts, analysis) {
    const ignition = ignitionWarning(problem, facts);
    if (ignition) {
      const reason = 'its ripples would ignite the unstable state';
      return { cost: ON_REQUEST * LAST_RESORT, reason, warnings: [ignition] };
    }
    const doubt = doubtAbout(problem, facts, analysis);
    if (doubt) return { cost: ON_REQUEST, reason: `spectral accuracy, but ${doubt}` };
    const reason = 'the data are smooth, and polynomials fit any walls with spectral accuracy';
    return { cost: COST_WHERE_SUITED, reason };
  },
});
