import { followCycle } from '@nagumo/prc';
import { expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo } from '#test-support';
import { cycleOf, firings, problemOf, system } from './support';

const rossler = (c) => system(`x: -y - z, y: x + 0.2*y, z: 0.2 + z*(x - ${c})`, 'x: 1, y: 1, z: 0');

it.each([
  ['Lorenz', system('x: 10*(y - x), y: x*(28 - z) - y, z: x*y - 8/3*z', 'x: 1, y: 1, z: 1'), 0.906],
  ['Rössler', rossler(5.7), 0.071],
])('calls %s chaotic, with about the known Lyapunov exponent', (_, text, exponent) => {
  let message = '';
  try {
    cycleOf(text);
  } catch (error) {
    message = error.reason;
  }
  expectWithin(Number(/chaotic.* about ([\d.]+),/.exec(message)[1]), exponent, 0.2);
});

it('calls a chaotic burster chaotic', () => {
  expect(() => cycleOf('hindmarsh-rose', { r: 0.006, I: 3.25 })).toThrow(/is chaotic/);
});

it('calls two cells of different frequencies quasi-periodic', () => {
  const pair = 'x: y, y: (1 - x^2)*y - x + (u - x)/20, u: v, v: (1 - u^2)*v - 2.3*u + (x - u)/20';
  expect(() => cycleOf(system(pair, 'x: 1, y: 0, u: 0.5, v: 0'))).toThrow(/is quasi-periodic/);
});

it('takes a spiral that only the errors of the steps keep going for rest', () => {
  expect(() => cycleOf(system('x: y, y: 3 - x - 1e-4*y', 'x: 3.001, y: 0'))).toThrow(
    /comes to rest/,
  );
});

it('names an angle that is never wound back', () => {
  expect(() => cycleOf(system('theta: 1.5 - cos(theta)', 'theta: 0'))).toThrow(
    /theta grows without bound/,
  );
});

it.each([
  [2.83, 1],
  [2.84, 2],
  [4, 4],
  [4.15, 8],
  [5.3, 3],
])("finds the least period of Rössler's system at c = %d, of %d loops", async (c, loops) => {
  const { loop } = await firings(
    `${rossler(c)}events: { loop: { when: y > 0 } }\ntime: { end: 20000, every: 20000 }`,
  );
  expectWithin(cycleOf(rossler(c)).period, loop.at(-1) - loop.at(-1 - loops), 1e-3);
});

it('follows the cycle of Hodgkin-Huxley to its fold', () => {
  const { points, isComplete } = followCycle(
    nagumo,
    (I) => problemOf('hodgkin-huxley-fold', { I }),
    11,
    9.5,
  );
  expect(isComplete).toBe(false);
  expectNear(points.at(-1).value, 9.8389, 2e-3);
  expect(points.at(-1).contraction).toBeGreaterThan(0.85);
});

it('has every method agree on a burst, and on the Oregonator', () => {
  for (const name of ['hindmarsh-rose', 'oregonator']) {
    for (const { difference } of cycleOf(name).compareMethods(10))
      expect(difference).toBeLessThan(1e-4);
  }
});
