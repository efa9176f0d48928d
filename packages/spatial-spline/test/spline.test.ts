import { expect, it } from 'vitest';
import { distance, expectWithin, nagumo, onGrid, problemOf, simulate } from '#test-support';
import { secondDerivativeSpectrum } from '../../../scripts/test/modes.js';

const layer = (grid) => ({
  equations: { u: '0.0004*dxx(u) - u' },
  domain: { x: [0, 1] },
  grid,
  boundary: { 'x-min': { value: 1 }, 'x-max': { value: 0 } },
  initial: { u: '1 - x' },
  time: { end: 40, every: 40 },
});
const toSteadyState = { space: 'spline', integrator: 'etdrk4', linear: 'all', dt: 40 };

it.each([
  [4, 1.168e-4],
  [8, 7.236e-6],
  [16, 4.513e-7],
])('has a constant Robin coefficient in L, at order 4: %d cells', (cells, excess) => {
  const robin = { derivative: '-2*u' };
  const { eigenvalues } = secondDerivativeSpectrum([0, 1], 2 * cells + 2, robin, {
    space: 'spline',
  });
  // μ², where μ·tan(μ/2) = 2
  expectWithin(-eigenvalues[0].re - 2.9606955376, excess, 0.01);
});

it.each([3, 4, 5, 9, 24])('foresees its spectral radius at degree %d', (degree) => {
  const solver = { space: 'spline', degree };
  const { radius, estimate } = secondDerivativeSpectrum(
    [0, 4],
    4 * degree - 2,
    { value: 0 },
    solver,
  );
  expectWithin(estimate, radius, 0.01);
  if (degree <= 5) expectWithin(radius, [36, 98.23, 222.2][degree - 3], 1e-3);
});

it('resolves a boundary layer with breakpoints that crowd into it', async () => {
  const errorOf = async (grid, options = {}) => {
    const { last } = await simulate(layer(grid), { ...toSteadyState, ...options });
    return distance(last.fields, { u: onGrid(last, (x) => Math.exp(-50 * x)) });
  };
  const graded = { 'breakpoints-x': [0.02, 0.05, 0.1, 0.2, 0.4] };
  const [coarse, fine] = [await errorOf(98, graded), await errorOf(194, graded)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
  expect(coarse).toBeLessThan((await errorOf(98)) / 100);
});

it('keeps its order on a ring of unequal cells', async () => {
  const errorOf = async (grid) => {
    const ring = { equations: { u: 'dxx(u) - dx(u)' }, domain: { x: [0, '2*pi'] }, grid };
    const { last } = await simulate(
      { ...ring, boundary: 'periodic', initial: { u: 'sin(x)' }, time: { end: 1, every: 1 } },
      { space: 'spline', degree: 4, 'breakpoints-x': [1, 4], integrator: 'etdrk4', dt: 0.005 },
    );
    return distance(last.fields, { u: onGrid(last, (x) => Math.sin(x - 1) / Math.E) });
  };
  expect(Math.log2((await errorOf(36)) / (await errorOf(72)))).toBeGreaterThan(4.75);
});

it('says when whole cells take more nodes than the grid', async () => {
  const { warnings, fields } = await simulate(layer(21), toSteadyState);
  expect(fields.u).toHaveLength(22);
  expect(warnings).toEqual(['Whole spline cells take 22 nodes along x, not 21.']);
});

it.each([
  [{ degree: 2 }, /whole degree/],
  [{ degree: 3.5 }, /whole degree/],
  [{ 'breakpoints-x': [0.5, 0.2] }, /increase within/],
  [{ 'breakpoints-x': [2] }, /increase within/],
  [{ 'breakpoints-y': [0.5] }, /has no y/],
])('refuses %o', (options, reason) => {
  expect(() => nagumo.explain(problemOf(layer(20), { space: 'spline', ...options }))).toThrow(
    reason,
  );
});
