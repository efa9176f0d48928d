import { stabilityBoundary } from '@nagumo/integrators-exp';
import { expect, it } from 'vitest';
import { expectNear, expectWithin } from '#test-support';

it.each([0.5, 1, 2])('iif2 has the circle of Nie, Zhang and Zhao (2006) at qh = %d', (damping) => {
  const E = Math.exp(-damping);
  for (const angle of [0, 1, 2.5, 4]) {
    const { re, im } = stabilityBoundary('iif2', { damping })(angle);
    const denominator = (1 - E) ** 2 + 2 * (1 + Math.cos(angle)) * E;
    expectNear(re, (2 * (1 - E * E)) / denominator, 1e-13);
    expectNear(im, (4 * Math.sin(angle) * E) / denominator, 1e-13);
  }
});

it.each([
  ['iif3', undefined, 6],
  ['iif4', undefined, 3],
  ['if-ab3', undefined, 6 / 11],
  ['if-ab4', undefined, 3 / 10],
  ['iif-etd', 0, 1],
  ['iif-etd', 0.6, 2.5],
  ['iif-etd', 0.95, 20],
])('%s (w₁ = %s) without damping meets the real axis at −%d', (name, implicitWeight, limit) => {
  expectWithin(stabilityBoundary(name, { damping: 0, implicitWeight })(Math.PI).re, -limit, 1e-12);
});

it.each([
  ['iif3', 0.5403],
  ['iif4', 0.8611],
])('the region of %s takes in λ = −∞ from qh = %d', (name, threshold) => {
  const crossing = (damping) => stabilityBoundary(name, { damping })(Math.PI).re;
  expect(crossing(threshold - 1e-4)).toBeLessThan(-1e4);
  expect(crossing(threshold + 1e-4)).toBeGreaterThan(1e4);
});

it('passes through λ = q for the schemes that keep steady states', () => {
  for (const name of ['iif-etd', 'iif-if', 'etd2', 'etd2-implicit']) {
    expectNear(stabilityBoundary(name, { damping: 2 })(0).re, 2, 1e-13);
  }
});

it('tells the axes apart for compact ETD only', () => {
  const at = (name, damping) => stabilityBoundary(name, { damping })(1).re;
  expect(at('ciif3', [1, 2])).toBe(at('iif3', 3));
  expectNear(at('cetd2', [3, 0]), at('etd2', 3), 1e-13);
  expectNear(at('cetd2', [0, 3]), at('if-ab2', 3), 1e-12);
});

it('refuses other methods, and weights that would be ignored', () => {
  expect(() => stabilityBoundary('rk4', { damping: 1 })).toThrow(/Choose from iif1/);
  expect(() => stabilityBoundary('iif2', { damping: 1, implicitWeight: 1 })).toThrow(
    /Leave it out/,
  );
});
