import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import {
  analyse,
  cycleOf,
  expectCurve,
  largest,
  problemOf,
  startAt,
  stuartLandauError,
  system,
} from './support';

describe('Stuart-Landau with shear', () => {
  it.each([
    [1, 1e-9],
    [0.001, 1e-8],
  ])('has its exact cycle and response for κ = %d', (kappa, tolerance) => {
    const cycle = cycleOf('stuart-landau', { kappa });
    expectWithin(cycle.period, Math.PI, 1e-10);
    expectNear(cycle.multipliers[1].re, Math.exp(-2 * kappa * Math.PI), 1e-9);
    for (const method of ['sweep', 'monodromy', 'infinitesimal']) {
      expect(stuartLandauError(cycle.response({ points: 20, method }))).toBeLessThan(tolerance);
    }
    expect(stuartLandauError(cycle.response({ points: 20, method: 'adjoint' }))).toBeLessThan(1e-7);
    const { phases, response } = cycle.course([0.0123, 0.377, 0.9999]);
    expect(stuartLandauError({ phases, values: response })).toBeLessThan(1e-7);
  });

  it.each([
    [1, 1e-7],
    [0.01, 1e-9],
    [1e-5, 1e-11],
  ])(
    'has an error estimate that covers its error, for κ = %d at a tolerance of %d',
    (kappa, tolerance) => {
      const cycle = cycleOf('stuart-landau', { kappa }, { tolerance });
      const response = cycle.response({ points: 20 });
      const error = stuartLandauError(response) / largest(response.values.x);
      const estimate = cycle.accuracy(response);
      expect(estimate.response).toBeGreaterThan(error);
      expect(estimate.response).toBeLessThan(1000 * error);
      expect(estimate.period).toBeGreaterThan(Math.abs(cycle.period / Math.PI - 1));
    },
  );

  it('loses a factor of μ₂ in error with each period of an infinitesimal pulse', () => {
    const cycle = cycleOf('stuart-landau', { kappa: 0.1 });
    const [early, late] = [3, 8].map((periods) =>
      stuartLandauError(cycle.response({ method: 'infinitesimal', periods })),
    );
    expectWithin(late / early, Math.exp(-Math.PI), 1e-6);
  });

  it('shifts by its isochrons after a large kick', () => {
    const { phases, values } = cycleOf('stuart-landau').response({
      method: 'pulse',
      points: 8,
      pulses: { x: 0.7 },
      oneSided: true,
    });
    const exact = phases.map((phase) => {
      const angle = 2 * Math.PI * phase;
      const [x, y] = [Math.cos(angle) + 0.7, Math.sin(angle)];
      const turn = Math.atan2(y, x) - Math.log(Math.hypot(x, y)) / 2 - angle;
      return Math.atan2(Math.sin(turn), Math.cos(turn)) / 2 / 0.7;
    });
    expectCurve(values.x, exact, 1e-7);
  });

  it.each([
    [true, 1],
    [false, 2],
  ])('has finite pulses (one-sided: %s) of order %d', (oneSided, order) => {
    const cycle = cycleOf('stuart-landau');
    const [coarse, fine] = [0.02, 0.01].map((size) =>
      stuartLandauError(
        cycle.response({ method: 'pulse', points: 8, pulses: { x: size, y: size }, oneSided }),
      ),
    );
    expectNear(Math.log2(coarse / fine), order, 0.03);
  });

  it('needs more nodes to fill in forwards as it attracts more strongly', () => {
    // An error grows by exp(2κT/n) from one node to the next, and starts between 1e-16 and 1e-8.
    expect(cycleOf('stuart-landau').nodesForForwardFilling()).toBe(1);
    const nodes = cycleOf('stuart-landau', { kappa: 20 }).nodesForForwardFilling();
    expect(nodes).toBeGreaterThan((40 * Math.PI) / Math.log(1e14));
    expect(nodes).toBeLessThan((40 * Math.PI) / Math.log(1e6) + 1);
  });
});

it('gives complex and negative multipliers, and the least period beside a multiplier near −1', () => {
  const circle = 'x: x*(1 - x^2 - y^2) - y, y: y*(1 - x^2 - y^2) + x';
  const spiral = cycleOf(
    system(`${circle}, u: -0.1*u - 0.3*v, v: 0.3*u - 0.1*v`, 'x: 2, y: 0, u: 1, v: 0'),
  );
  const [, first, second, third] = spiral.multipliers;
  const modulus = Math.exp(-0.2 * Math.PI);
  expectCurve(
    [first.re, first.im, second.im],
    [Math.cos(0.6 * Math.PI), Math.sin(0.6 * Math.PI), -Math.sin(0.6 * Math.PI)].map(
      (v) => modulus * v,
    ),
    1e-9,
  );
  expectWithin(third.re, Math.exp(-4 * Math.PI), 1e-6);

  const flip = cycleOf(
    system(`${circle}, u: 0.1*(x - 1) - 0.002*u - v/2, v: u/2 - 0.002*v`, 'x: 2, y: 0, u: 1, v: 0'),
  );
  expectWithin(flip.period, 2 * Math.PI, 1e-9);
  expectNear(flip.multipliers[1].re, -Math.exp(-0.004 * Math.PI), 1e-8);
});

it.each([
  ['a tiny', 1e-9],
  ['a huge', 1e9],
])('does not mind %s unit', (_, unit) => {
  const q = `(1 - (x^2 + y^2)/${unit}^2)`;
  const text = system(
    `x: ${q}*x - (2 + ${q}/2)*y, y: ${q}*y + (2 + ${q}/2)*x`,
    `x: ${unit / 10}, y: 0`,
  );
  const { phases, values } = cycleOf(text).response();
  const [x, y] = [values.x, values.y].map((curve) => curve.map((z) => z * unit));
  expect(stuartLandauError({ phases, values: { x, y } })).toBeLessThan(1e-9);
});

describe("Van der Pol's oscillator with μ = 1000", () => {
  it.each([
    ['the model as it is', {}],
    [
      'a start beside the equilibrium, and next to no time',
      { ...startAt({ x: 1e-9 }), 'time.end': 1e-3, 'time.every': 1e-3 },
    ],
  ])('is right from %s', (_, set) => {
    const cycle = cycleOf('van-der-pol', set);
    // Dorodnitsyn's series, in which 2.338… is the first zero of Ai(−x). Its next term is of order 1/μ.
    const series =
      1000 * (3 - 2 * Math.LN2) + (3 * 2.33810741) / 10 - ((2 / 3) * Math.log(1000)) / 1000;
    expectNear(cycle.period, series, 2e-3);
    expect(cycle.integrators.at(-1)).toBe('radau5');
    // On a slow branch a kick of v moves x by 1/(μ(x² − 1)), against a speed of −x/(μ(x² − 1)).
    const { values } = cycle.response({ points: 4 });
    expectWithin(values.v[1], -1 / cycle.stateAt(1 / 4).x[0], 1e-5);
    for (const { difference } of cycle.compareMethods(4)) expect(difference).toBeLessThan(2e-6);
  });
});

describe('events and jumps', () => {
  const fire = (reset) => `events: { spike: { when: v >= 1, set: { ${reset} } } }`;

  it('give the leaky integrate-and-fire cell its exponential, with phase 0 after the reset', () => {
    const cycle = cycleOf(system('v: 1.5 - v', 'v: 0.3', fire('v: 0')));
    expectWithin(cycle.period, Math.log(3), 1e-9);
    for (const method of ['sweep', 'monodromy', 'adjoint', 'infinitesimal', 'pulse']) {
      const { phases, values } = cycle.response({ points: 10, method });
      expectCurve(
        values.v,
        phases.map((phase) => 3 ** phase / 1.5),
        1e-7,
      );
    }
  });

  it('let a kick across the threshold fire at once', () => {
    const cycle = cycleOf(system('v: 1.5 - v', 'v: 0', fire('v: 0')));
    const { values } = cycle.response({
      method: 'pulse',
      points: 10,
      pulses: { v: 0.2 },
      oneSided: true,
    });
    expectWithin(0.2 * values.v[9], 0.1 * Math.log(3), 1e-8);
  });

  it('carry a kick through a refractory time', () => {
    const text = system(
      'v: "if(r > 0, 0, 1.5 - v)", r: "if(r > 0, -1, 0)"',
      'v: 0, r: 0',
      fire('v: 0, r: 0.5'),
    );
    const cycle = cycleOf(text);
    const { phases, values } = cycle.response({ points: 10 });
    const times = phases.map((phase) => phase * (0.5 + Math.log(3)));
    expectCurve(
      values.v,
      times.map((t) => Math.exp(Math.max(0, t - 0.5)) / 1.5),
      1e-7,
    );
    expectCurve(
      values.r,
      times.map((t) => (t < 0.5 ? -1 : 0)),
      1e-7,
    );
  });

  it('give a ring of three switches its period of 6 log φ, and a response that pulses confirm', () => {
    const ring = 'x: "if(z < 0, 1, -1) - x", y: "if(x < 0, 1, -1) - y", z: "if(y < 0, 1, -1) - z"';
    const cycle = cycleOf(system(ring, 'x: 0.3, y: 0.1, z: -0.5'));
    const golden = (1 + Math.sqrt(5)) / 2;
    expectWithin(cycle.period, 6 * Math.log(golden), 1e-8);
    expectCurve(
      cycle.multipliers.map(({ re }) => re),
      [1, golden ** -6, golden ** -12],
      1e-8,
    );
    for (const { difference } of cycle.compareMethods(7)) expect(difference).toBeLessThan(1e-4);
  });

  it('give a bursting cell with resets a response that pulses confirm', () => {
    const { cycle, warnings } = analyse(problemOf('izhikevich'));
    for (const { difference } of cycle.compareMethods(7)) expect(difference).toBeLessThan(1e-4);
    expect(warnings).toEqual([expect.stringMatching(/v has equal maxima/)]);
  });
});

describe('on a grid', () => {
  const medium = (boundary) => `
definitions: { q: 1 - u^2 - v^2 }
equations:
  u: 0.2*laplacian(u) + q*u - (2 + q/2)*v
  v: 0.2*laplacian(v) + q*v + (2 + q/2)*u
domain: { x: [0, pi] }
grid: 6
boundary: ${boundary}
initial: { u: 1 + 0.2*cos(x), v: 0 }`;

  it('the uniform oscillation shares the response of a cell among its nodes', () => {
    const cycle = cycleOf(medium('no-flux'), {}, { space: 'spectral' });
    const { phases, values, atNodes } = cycle.response({ points: 8 });
    expect(stuartLandauError({ phases, values: { x: values.u, y: values.v } })).toBeLessThan(1e-9);
    expectNear(atNodes.u[0][3] / atNodes.u[0][2], 1, 1e-8);
    expectWithin(cycle.multipliers[1].re, Math.exp(-0.2 * Math.PI), 1e-8);
  });

  it('nodes that a wall holds add no multiplier, and do not respond', () => {
    const walls = '{ x-min: no-flux, x-max: { u: { value: 0.1 }, v: { value: 0 } } }';
    const cycle = cycleOf(medium(walls), {}, { space: 'fd', nodes: 'vertices' });
    expect(cycle.multipliers).toHaveLength(10);
    expect(cycle.response({ points: 1 }).atNodes.u[0][5]).toBe(0);
    for (const { difference } of cycle.compareMethods(3)) expect(difference).toBeLessThan(1e-4);
  });
});
