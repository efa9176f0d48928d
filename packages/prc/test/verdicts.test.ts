import { describe, expect, it } from 'vitest';
import { expectWithin } from '#test-support';
import { analyse, cycleOf, problemOf, startAt, system } from './support';

const vanDerPol = 'x: y, y: (1 - x^2)*y - x';
const PERIOD = 6.6632868593231;

it.each([
  ['a damped spring', 'x: y, y: 3 - x - y/2', 'x: 2, y: 1', /comes to rest at x = 3, y = 0,/],
  [
    'a spring that is barely damped',
    'x: y, y: 3 - x - 1e-4*y',
    'x: 2, y: 1',
    /comes to rest at x = 3, y = 0,/,
  ],

  [
    'an exchange that conserves its sum',
    'a: 0.3*b - 1.7*a, b: 1.7*a - 0.3*b',
    'a: 1, b: 0',
    /rest at a = 0.15, b = 0.85/,
  ],
  ['Lotka-Volterra', 'x: x*(1 - y), y: y*(x - 1)', 'x: 2, y: 1', /neutral family/],
  [
    'a cycle beside a conserved sum',
    `${vanDerPol}, a: x^2*b - a, b: a - x^2*b`,
    'x: 1, y: 0, a: 1, b: 0',
    /neutral family/,
  ],
  ['growth', 'x: x', 'x: 1', /x grows without bound/],
  ['a root that runs out', 'x: -1 - log(x + 1e-3)^0.5', 'x: 3', /stops being finite/],
  ['friction', 'x: -sign(x)', 'x: 1', /slides along a jump/],
])('says what becomes of %s', (_, equations, initial, message) => {
  expect(() => cycleOf(system(equations, initial))).toThrow(message);
});

describe('an unstable start', () => {
  it('is left without a word if it only lies near an equilibrium', () => {
    const { cycle, warnings } = analyse(problemOf(system(vanDerPol, 'x: 1e-12, y: 0')));
    expectWithin(cycle.period, PERIOD, 1e-10);
    expect(warnings).toEqual([]);
  });

  it('is left with a warning if it is the equilibrium', () => {
    const { cycle, warnings } = analyse(problemOf(system(vanDerPol, 'x: 0, y: 0')));
    expectWithin(cycle.period, PERIOD, 1e-10);
    expect(warnings).toEqual([expect.stringMatching(/start is an unstable equilibrium/)]);
  });

  it('is left however slowly it repels', () => {
    const cycle = cycleOf('stuart-landau', { kappa: 1e-4, ...startAt({ x: 1e-7 }) });
    expectWithin(cycle.stateAt(0).x[0], 1, 1e-7);
  });

  it('is left if symmetry keeps it on an unstable cycle', () => {
    const pair = 'x: y, y: (1 - x^2)*y - x + (y - v)/10, u: v, v: (1 - u^2)*v - u + (v - y)/10';
    const { cycle, warnings } = analyse(problemOf(system(pair, 'x: 1, y: 0, u: 1, v: 0')));
    const { x, u } = cycle.stateAt(0);
    expectWithin(u[0], -x[0], 1e-8);
    expect(warnings).toEqual([expect.stringMatching(/unstable cycle/)]);
  });
});

it('sets noise aside, and says so', () => {
  const { cycle, warnings } = analyse(
    problemOf(system(vanDerPol, 'x: 1, y: 0', 'noise: { y: 0.5 }')),
  );
  expectWithin(cycle.period, PERIOD, 1e-10);
  expect(warnings).toEqual([expect.stringMatching(/noise is set aside/)]);
});

it('takes phase 0 from the next field if the first is constant', () => {
  const { cycle, warnings } = analyse(
    problemOf(system(`z: -z/100, ${vanDerPol}`, 'z: 1, x: 1, y: 0')),
  );
  expectWithin(cycle.stateAt(0).x[0], 2.00861986087, 1e-9);
  expect(warnings).toEqual([expect.stringMatching(/phase 0 is the maximum of x/)]);
});

it('refuses a dependence on t, unless its amplitude is 0', () => {
  const forced = system(`${vanDerPol} + a*sin(t)`, 'x: 1, y: 0', 'parameters: { a: 1 }');
  expect(() => cycleOf(forced)).toThrow(/The equation of y depends on t/);
  expectWithin(cycleOf(forced, { a: 0 }).period, PERIOD, 1e-10);
});

it('gives no value where a pulse throws the orbit off the cycle', () => {
  // The cycle of radius 2 encloses an unstable one of radius 1, and rest.
  const q = '(x^2 + y^2 - 1)*(4 - x^2 - y^2)/10';
  const { cycle, warnings } = analyse(
    problemOf(system(`x: ${q}*x - y, y: ${q}*y + x`, 'x: 3, y: 0')),
  );
  const { x } = cycle.response({
    method: 'pulse',
    points: 2,
    pulses: { x: 1.5 },
    oneSided: true,
  }).values;
  expect(Math.abs(x[0])).toBeLessThan(1e-7);
  expect(x[1]).toBeNaN();
  expect(warnings).toEqual([expect.stringMatching(/At 1 of 2 phases/)]);
});

it('refuses what it cannot honour', () => {
  const line = 'domain: { x: [0, 1] }\ngrid: 8\nboundary: no-flux\n';
  const spike = 'events: { spike: { when: v > 1, set: { v: 0 } } }';
  expect(() => cycleOf(system('v: laplacian(v) + 1', 'v: 0', line + spike))).toThrow(
    /"events" only/,
  );
  expect(() => cycleOf(system('v: laplacian(v) - sign(v)', 'v: 0', line))).toThrow(
    /rates that jump/,
  );
  expect(() => cycleOf('gray-scott')).toThrow(/at most 128/);
  expect(() => cycleOf('stuart-landau', {}, { dt: 0.1 })).toThrow(/takes no dt/);
  expect(() => cycleOf('stuart-landau', {}, { integrator: 'rk4' })).toThrow(/dense output/);
  expect(() => cycleOf('stuart-landau', {}, { tolerance: 0.01 })).toThrow(/cannot be 0.01/);
  expect(() => analyse(problemOf('stuart-landau'), { period: 0.1 })).toThrow(
    /No stable cycle with a period near 0.1/,
  );

  const cycle = cycleOf('stuart-landau');
  expect(() => cycle.response({ points: 2.5 })).toThrow(/whole number/);
  expect(() => cycle.response({ periods: 3 })).toThrow(/takes no number of periods/);
  expect(() => cycle.response({ method: 'pulse', pulses: { z: 1 } })).toThrow(/no field "z"/);
  expect(() => cycle.interaction({ x: 'x_othr' })).toThrow(/Did you mean "x_other"/);
  expect(() => cycle.locking({ x: 'sin(t)' })).toThrow(/cannot depend on t/);
  expect(() => cycle.locking({ x: '0.1' })).toThrow(/has no period/);
});
