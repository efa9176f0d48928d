import { rightHandSide, space } from '@nagumo/core';
import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo, problemOf } from '#test-support';
import { secondDerivativeSpectrum } from '../../../scripts/test/modes.js';

/** The rates of the last field at the start, on [0, 1]. */
function ratesOf(source, name) {
  const problem = problemOf(
    { domain: { x: [0, 1] }, time: { end: 1, every: 1 }, ...source },
    { space: name },
  );
  const built = nagumo.build(rightHandSide, problem);
  const system = built.get(space);
  const [state, rate] = [system.createState(), system.createState()];
  system.initialise(state);
  built.value.evaluate(0, state, rate);
  const rates = [...rate.subarray(-source.grid)];
  built.close();
  return { rates, ...system.grid.axes[0] };
}

/** w feels no wall, so it shows the derivative of u at every node. */
const derivativeOf = (formula, term, grid) =>
  ratesOf(
    {
      equations: { u: 'dxx(u)', w: term },
      grid,
      boundary: { u: { value: formula } },
      initial: { u: formula, w: 0 },
    },
    'compact',
  );
const errorOf = ({ rates, nodes }, exact) =>
  Math.max(...rates.map((rate, j) => Math.abs(rate - exact(nodes[j]))));

describe('compact', () => {
  // The published relations, solved with 60 digits.
  it.each([
    [20, 2.923e-3],
    [40, 5.09e-5],
    [80, 7.954e-7],
  ])('differentiates sin 5x twice on %d intervals', (intervals, expected) => {
    const second = derivativeOf('sin(5*x)', 'dxx(u)', intervals + 1);
    expectWithin(
      errorOf(second, (x) => -25 * Math.sin(5 * x)),
      expected,
      0.005,
    );
  });

  it.each([9, 10, 30])('is exact for degree 6 on %d nodes', (grid) => {
    const [first, second] = ['dx(u)', 'dxx(u)'].map((term) => derivativeOf('x^6', term, grid));
    expect(errorOf(first, (x) => 6 * x ** 5)).toBeLessThan(1e-11);
    expect(errorOf(second, (x) => 30 * x ** 4)).toBeLessThan(1e-9);
    expectNear(
      first.weights.reduce((sum, w, j) => sum + w * first.nodes[j] ** 5, 0),
      1 / 6,
      1e-14,
    );
  });

  it('keeps the complex eigenvalues of its closures in L', () => {
    const { eigenvalues, radius } = secondDerivativeSpectrum(
      [0, 100],
      101,
      { value: 0 },
      { space: 'compact' },
    );
    expectNear(radius, 6.86, 0.01);
    expectNear(Math.max(...eigenvalues.map(({ im }) => im)), 1.03, 0.005);
  });

  it('refuses grids on which its closures overlap', () => {
    expect(() => derivativeOf('x', 'dxx(u)', 8)).toThrow(/at least 9 nodes/);
  });
});

describe('fd-one-sided', () => {
  const noFlux = {
    equations: { u: 'dxx(u)' },
    grid: 11,
    boundary: 'no-flux',
    initial: { u: 'exp(x)' },
  };

  it('has the end rows (−2/3, 2/3) without flux', () => {
    const { rates } = ratesOf(noFlux, 'fd-one-sided');
    expectWithin(rates[1], (200 / 3) * (Math.exp(0.2) - Math.exp(0.1)), 1e-12);
    expectWithin(rates[9], (200 / 3) * (Math.exp(0.8) - Math.exp(0.9)), 1e-12);
  });

  it('conserves mass under its weights', () => {
    const { rates, weights } = ratesOf(noFlux, 'fd-one-sided');
    expectNear(
      rates.reduce((sum, rate, j) => sum + weights[j] * rate, 0),
      0,
      1e-13,
    );
  });
});
