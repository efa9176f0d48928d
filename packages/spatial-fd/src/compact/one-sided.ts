// Three-point differences whose walls take the slope from one side: with no flux, u₀ = (4u₁ − u₂)/3,
// and the first interior row becomes (−2/3, 2/3)/h². As in Nie, Zhang and Zhao (2006).
import { defineAxisSpace, ON_REQUEST, spacingOf, sparseWork } from '@nagumo/numerics/internal';
import { uniformScheme, type Relations } from './relations.js';

const FIRST: Relations = {
  interior: { left: [1], right: [-1 / 2, 0, 1 / 2] },
  closures: [{ left: [1], right: [-3 / 2, 2, -1 / 2] }],
};

const SECOND: Relations = {
  interior: { left: [1], right: [1, -2, 1] },
  closures: [{ left: [1], right: [2, -5, 4, -1] }],
};

/** The weights under which diffusion without flux conserves mass exactly. */
const END_WEIGHTS = [0, 3 / 2];

const FEWEST_NODES = 4;

export const oneSided = defineAxisSpace({
  name: 'fd-one-sided',
  summary: 'second-order differences on nodes from wall to wall, with one-sided slopes there',
  reserve: () => 'fd has the same order at less cost',

  estimate({ axes }, index) {
    const axis = axes[index];
    if (axes.every(({ walls }) => !walls)) return { declined: 'differs from fd only at walls' };
    if (axis.walls && axis.size < FEWEST_NODES) {
      return { declined: `needs at least ${FEWEST_NODES} nodes along ${axis.name}` };
    }
    const wavenumber = 2 / spacingOf(axis, 'vertices');
    return { nodes: axis.size, wavenumber, work: sparseWork(3), storage: 40 * axis.size };
  },

  scheme: ({ axes }, axis) =>
    uniformScheme(axes[axis], {
      first: FIRST,
      second: SECOND,
      endWeights: END_WEIGHTS,
      probeNodes: 4,
    }),

  appraise: () => ({
    cost: 100 * ON_REQUEST,
    reason: 'second order, with the walls of the integration-factor papers',
  }),
});
