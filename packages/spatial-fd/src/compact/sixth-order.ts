// Lele's tridiagonal schemes, with the closures of Akinnukawe and Atteh (2025). As printed, their
// first three equations are nearly dependent and magnify rounding a hundredfold. Here they are
// reduced to echelon form in exact arithmetic, which leaves the operators the same. The third pivot
// of the second derivative is 0, so the elimination has to exchange rows.
import { defineAxisSpace, ON_REQUEST, spacingOf, sparseWork } from '@nagumo/numerics/internal';
import { uniformScheme, type Relations } from './relations.js';

// prettier-ignore
const FIRST: Relations = {
  interior: { left: [1 / 3, 1, 1 / 3], right: [-1 / 36, -7 / 9, 0, 7 / 9, 1 / 36] },
  closures: [
    { left: [1, 6], right: [-69 / 20, -17 / 10, 15 / 2, -10 / 3, 5 / 4, -3 / 10, 1 / 30] },
    { left: [0, 1, 5 / 2], right: [-1 / 12, -137 / 60, 25 / 24, 5 / 3, -5 / 12, 1 / 12, -1 / 120] },
    { left: [0, 0, 1, 2], right: [0, -1 / 10, -25 / 12, 4 / 3, 1, -1 / 6, 1 / 60] },
  ],
};

// prettier-ignore
const SECOND: Relations = {
  interior: { left: [2 / 11, 1, 2 / 11], right: [3 / 44, 12 / 11, -51 / 22, 12 / 11, 3 / 44] },
  closures: [
    { left: [1, 126 / 11], right: [13097 / 990, -2943 / 110, 573 / 44, 167 / 99, -18 / 11, 57 / 110, -131 / 1980] },
    { left: [0, 1, 11 / 2], right: [131 / 360, 123 / 20, -57 / 4, 157 / 18, -9 / 8, 3 / 20, -1 / 90] },
    { left: [0, 0, 0, 1], right: [1 / 90, -3 / 20, 3 / 2, -49 / 18, 3 / 2, -3 / 20, 1 / 90] },
  ],
};

/** Gregory's rule of the sixth order. */
const END_WEIGHTS = [95 / 288, 317 / 240, 23 / 30, 793 / 720, 157 / 160];

/** With 7 nodes the left side of the second derivative is singular. */
const FEWEST_NODES = 9;

/** h² times the eigenvalue of the shortest wave. */
const SPECTRAL_RADIUS = 48 / 7;

export const compact = defineAxisSpace({
  name: 'compact',
  summary: 'sixth-order compact differences, on nodes from wall to wall',
  reserve: () => 'it costs ten times as much as fd for each node',

  estimate({ axes }, index) {
    const axis = axes[index];
    if (axis.walls && axis.size < FEWEST_NODES) {
      return { declined: `needs at least ${FEWEST_NODES} nodes along ${axis.name}` };
    }
    const wavenumber = Math.sqrt(SPECTRAL_RADIUS) / spacingOf(axis, 'vertices');
    return { nodes: axis.size, wavenumber, work: sparseWork(8), storage: 80 * axis.size };
  },

  scheme: ({ axes }, axis) =>
    uniformScheme(axes[axis], {
      first: FIRST,
      second: SECOND,
      endWeights: END_WEIGHTS,
      probeNodes: 8,
    }),

  appraise: () => ({ cost: ON_REQUEST, reason: 'sixth order on smooth fields' }),
});
