// The examples of Novičenko and Pyragas (2011). The figures come from an independent program, with a
// Runge-Kutta method of order 8 at steps of 0.02 or less.
import { followCycle, startingFrom } from '@nagumo/prc';
import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo } from '#test-support';
import { analyse, cycleOf, expectCurve, largest, problemOf, startAt } from './support';

const fold = (I) => problemOf('hodgkin-huxley-fold', { I });

const CASES = {
  'Morris-Lecar': {
    find: () => cycleOf('morris-lecar'),
    origin: [44.7591142044, 0.1298837004],
    period: 86.2714983271,
    quarters: [0.02055397, -0.19448917, 4.8914032, 10.1891588],
    adjointPeriods: 1,
  },
  'the large cycle of Hodgkin-Huxley': {
    find: () => cycleOf('hodgkin-huxley-bistable'),
    origin: [32.9441944269, 0.6217258177, 0.109911129, 0.5974072634],
    period: 10.6599876428,
    multiplier: 0.82615494,
    quarters: [-0.01670824, -0.025888, 0.00746258, 0.05822072],
    adjointPeriods: 80,
  },
  'the small cycle of Hodgkin-Huxley': {
    find: () => cycleOf('hodgkin-huxley-bistable', startAt({ V: 23, m: 0.43, h: 0.14, n: 0.56 })),
    origin: [23.4665387553, 0.432451103, 0.1442267613, 0.5625191359],
    period: 9.9019314271,
    multiplier: 0.80485487,
    quarters: [-0.32892895, 0.6366037, 7.31656271, -6.39257315],
    adjointPeriods: 66,
  },
  'Hodgkin-Huxley at I = 10, by continuation': {
    find() {
      const last = followCycle(nagumo, fold, 11, 10).points.at(-1);
      return analyse(startingFrom(fold(10), last), last).cycle;
    },
    origin: [102.7624002652, 0.8948469968, 0.3731557664, 0.5197299447],
    period: 14.3081024891,
    multiplier: 0.14490171,
    quarters: [0.00060452, -0.07593959, -1.80404995, 3.07102205],
  },
  'Hodgkin-Huxley at I = 9.85, from a guess': {
    find() {
      const set = { I: 9.85, ...startAt({ V: 101, m: 0.9, h: 0.35, n: 0.528 }) };
      return analyse(problemOf('hodgkin-huxley-fold', set), { period: 14 }).cycle;
    },
    origin: [101.261067849, 0.8963293108, 0.3506206572, 0.5292211118],
    period: 14.9382420511,
    multiplier: 0.46286397,
    quarters: [0.00369743, -0.56077563, -10.27309539, 13.6454352],
    adjointPeriods: 18,
  },
};

const quartersOf = (curve) => [0, 1, 2, 3].map((k) => curve[(k * curve.length) / 4]);

describe.each(Object.entries(CASES))('%s', (_, expected) => {
  it('has the recomputed period, origin, multiplier and response, by every linear method', () => {
    const cycle = expected.find();
    expectWithin(cycle.period, expected.period, 1e-8);
    Object.values(cycle.stateAt(0)).forEach(([value], i) =>
      expectWithin(value, expected.origin[i], 1e-8),
    );
    if (expected.multiplier) expectNear(cycle.multipliers[1].re, expected.multiplier, 1e-5);
    for (const method of ['sweep', 'monodromy', 'adjoint', 'infinitesimal']) {
      const { V } = cycle.response({ method }).values;
      expectCurve(quartersOf(V), expected.quarters, 1e-6 * largest(V));
    }
    const sweep = cycle.response();
    expect(cycle.accuracy(sweep).invariant).toBeLessThan(1e-7);

    if (!expected.adjointPeriods) return;
    const atOrigin = ({ values }) => Object.values(values).map((curve) => curve[0]);
    const errorAfter = (periods) => {
      const reached = atOrigin(cycle.response({ method: 'adjoint', periods, points: 1 }));
      return largest(reached.map((z, i) => z - atOrigin(sweep)[i])) / largest(atOrigin(sweep));
    };
    expect(errorAfter(expected.adjointPeriods + 2)).toBeLessThan(1e-6);
    if (expected.adjointPeriods > 3)
      expect(errorAfter(expected.adjointPeriods - 3)).toBeGreaterThan(1e-6);
  });
});

it('gives the response of the gate of Morris-Lecar', () => {
  expectWithin(cycleOf('morris-lecar').response({ points: 2 }).values.w[1], -5179.00338, 1e-8);
});

it.each([
  [0.1, 5.0475, 4.894087],
  [0.01, 4.90677, 4.89143],
  [0.001, 4.89294, 4.891403],
])('gives the advance after a pulse of %d mV', (size, oneSided, central) => {
  const cycle = cycleOf('morris-lecar');
  const options = { method: 'pulse', points: 2, pulses: { V: size } };
  expectNear(cycle.response({ ...options, oneSided: true }).values.V[1], oneSided, 1e-4);
  expectNear(cycle.response(options).values.V[1], central, 1e-4);
});

it('takes the whole burst of Hindmarsh-Rose for its period', () => {
  const cycle = cycleOf('hindmarsh-rose');
  const response = cycle.response({ points: 1000 });
  const { x } = response.values;
  expectWithin(cycle.period, 609.36973118, 1e-8);
  quartersOf(x).forEach((z, k) => expectWithin(z, [-46.298, -1.6644, -12.16, -2.5606][k], 1e-3));
  expectWithin(Math.max(...x), 321.71, 1e-3);
  expectWithin(Math.min(...x), -183.51, 1e-3);
  expect(cycle.accuracy(response).invariant).toBeLessThan(1e-5);
  // The highest peak is narrower than the nodes are apart.
  expect(Math.max(...cycle.course().response.x)).toBeGreaterThan(370);
});

it('says that Hodgkin-Huxley falls to rest from outside the thin basin of its cycle', () => {
  expect(() => cycleOf('hodgkin-huxley-fold', { I: 10 })).toThrow(/comes to rest at V = /);
});
