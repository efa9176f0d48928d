import { expect, it } from 'vitest';
import { simulate } from '#test-support';
import { errorOf, until } from './support';

const disc = {
  equations: { u: 'laplacian(u)' },
  domain: { x: [-1.1, 1.1], y: [-1.1, 1.1] },
  mask: 'x^2 + y^2 < 1',
  boundary: 'no-flux',
  time: until(0.05),
};

function bessel(n, x) {
  let term = n === 0 ? 1 : x / 2;
  let sum = term;
  for (let k = 1; k < 30; k++) sum += term *= -(x * x) / (4 * k * (k + n));
  return sum;
}

// The first zeros of J₀′ and J₁′.
it.each([
  ['J₀', 3.8317059702, (k, x, y) => bessel(0, k * Math.hypot(x, y))],
  ['J₁', 1.8411837813, (k, x, y) => (bessel(1, k * Math.hypot(x, y)) * x) / Math.hypot(x, y)],
])('the mode %s of a disc decays at its own rate', async (_, k, shape) => {
  const mode = (x, y) => shape(k, x, y);
  const errorOn = async (grid) => {
    const source = { ...disc, grid, definitions: { mode }, initial: { u: 'mode(x, y)' } };
    const { last } = await simulate(source, { integrator: 'dopri5' });
    return errorOf(last, (x, y) => Math.exp(-0.05 * k * k) * mode(x, y));
  };
  const [coarse, fine] = [await errorOn(48), await errorOn(192)];
  expect(fine).toBeLessThan(coarse / 3); // a staircase is of first order
  expect(fine).toBeLessThan(5e-3);
});
