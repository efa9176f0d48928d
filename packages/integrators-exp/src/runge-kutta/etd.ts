// Exponential time differencing in Runge-Kutta form. All these schemes keep fixed points exactly.
// The two of order 4 become classical RK4 for L = 0, and differ in their last two stages only.
import type { Sum } from '../sums.js';
import type { Coefficients, Scheme } from './scheme.js';

const firstPhis: Coefficients = (z) => {
  const [wholeStep, phi1, phi2] = z.phis(2);
  return { wholeStep, phi1, phi2 };
};

/** The exact solution when N stays as it is. */
const eulerStep: Sum = { wholeStep: { u: 1 }, phi1: { n1: 1 } };

/** The exponential Euler method. */
export const etd1: Scheme = { order: 1, coefficients: firstPhis, stages: [], result: eulerStep };

/** ETD2RK of Cox and Matthews (2002). Its correction to the Euler step is the error estimate. */
export const etdRk2: Scheme = {
  order: 2,
  coefficients: firstPhis,
  stages: [{ node: 1, sum: eulerStep }],
  result: { ...eulerStep, phi2: { n2: 1, n1: -1 } },
  estimate: { order: 2, stages: [], error: { phi2: { n2: 1, n1: -1 } } },
};

const coefficients: Coefficients = (z) => {
  const [halfStep, halfPhi1, halfPhi2] = z.times(1 / 2).phis(2);
  const [wholeStep, phi1, phi2, phi3] = z.phis(3);
  return {
    halfStep,
    wholeStep,
    halfPhi1: halfPhi1.times(1 / 2),
    halfPhi2,
    phi1,
    phi2,
    first: phi1.plus(phi2, -3).plus(phi3, 4),
    middle: phi2.plus(phi3, -2).times(2),
    last: phi3.times(4).plus(phi2, -1),
  };
};

/** ETD3RK of Cox and Matthews (2002), which becomes Kutta's third-order method for L = 0. */
export const etdrk3: Scheme = {
  order: 3,
  coefficients,
  stages: [
    { node: 1 / 2, sum: { halfStep: { u: 1 }, halfPhi1: { n1: 1 } } },
    { node: 1, sum: { wholeStep: { u: 1 }, phi1: { n2: 2, n1: -1 } } },
  ],
  result: { wholeStep: { u: 1 }, first: { n1: 1 }, middle: { n2: 2 }, last: { n3: 1 } },
};

/** The exact solution when N is the parabola through n₁, (n₂ + n₃)/2 and n₄. */
const result: Sum = {
  wholeStep: { u: 1 },
  first: { n1: 1 },
  middle: { n2: 1, n3: 1 },
  last: { n4: 1 },
};

const THETA = 3 / 4;

/**
 * Follows that solution to t + ¾h, and takes the gap between N there and the parabola as an error
 * in N that acts for the whole step. The new node lets it see errors in a forcing term, to which
 * estimates that reuse the nodes 0, ½ and 1 are blind.
 */
const estimate: Scheme['estimate'] = {
  order: 4,
  coefficients(z) {
    const [partStep, phi1, phi2, phi3] = z.times(THETA).phis(3);
    return {
      partStep,
      partPhi1: phi1.times(THETA),
      partPhi2: phi2.times(THETA ** 2),
      partPhi3: phi3.times(THETA ** 3),
    };
  },
  stages: [
    {
      node: THETA,
      sum: {
        partStep: { u: 1 },
        partPhi1: { n1: 1 },
        partPhi2: { n1: -3, n2: 2, n3: 2, n4: -1 },
        partPhi3: { n1: 4, n2: -4, n3: -4, n4: 4 },
      },
    },
  ],
  error: { phi1: { n5: 1, n1: 1 / 8, n2: -3 / 8, n3: -3 / 8, n4: -3 / 8 } },
};

/** ETDRK4 of Cox and Matthews (2002). */
export const coxMatthews: Scheme = {
  order: 4,
  coefficients,
  stages: [
    { node: 1 / 2, sum: { halfStep: { u: 1 }, halfPhi1: { n1: 1 } } },
    { node: 1 / 2, sum: { halfStep: { u: 1 }, halfPhi1: { n2: 1 } } },
    { node: 1, sum: { halfStep: { y2: 1 }, halfPhi1: { n3: 2, n1: -1 } } },
  ],
  result,
  estimate,
};

/**
 * ETDRK4-B of Krogstad (2005). Craster and Sassi (2006) print t + h for the time of the third
 * stage, which lowers the order to 2 when N depends on t.
 */
export const krogstad: Scheme = {
  order: 4,
  coefficients,
  stages: [
    { node: 1 / 2, sum: { halfStep: { u: 1 }, halfPhi1: { n1: 1 } } },
    { node: 1 / 2, sum: { halfStep: { u: 1 }, halfPhi1: { n1: 1 }, halfPhi2: { n2: 1, n1: -1 } } },
    { node: 1, sum: { wholeStep: { u: 1 }, phi1: { n1: 1 }, phi2: { n3: 2, n1: -2 } } },
  ],
  result,
  estimate,
};
