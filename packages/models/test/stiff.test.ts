import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin, onGrid } from '#test-support';
import { mean, problemOf, simulate, upwardZeros } from './simulate';

// Reference values that are not closed forms come from SciPy's LSODA.

test('robertson has turned nearly all of a into c by t = 1e5', async () => {
  const { last } = await simulate(problemOf('robertson'));
  expectWithin(last.fields.a[0], 0.0178659211422, 1e-6);
  expectWithin(last.fields.b[0], 7.2747514685e-8, 1e-6);
});

test("van-der-pol has Dorodnitsyn's period", async () => {
  const { frames } = await simulate(
    problemOf('van-der-pol', { 'time.end': '3300', 'time.every': '0.25' }),
  );
  const [first, second] = upwardZeros(
    frames.map(({ time }) => time),
    frames.map(({ fields }) => fields.x[0]),
  );
  expectNear(second - first, (3 - 2 * Math.LN2) * 1000 + 7.014 / 10, 0.3);
});

test('oregonator bursts, and reaches the reference values at t = 360', async () => {
  const { frames, last } = await simulate(problemOf('oregonator'));
  expect(Math.max(...frames.map(({ fields }) => fields.acid[0]))).toBeGreaterThan(1e5);
  expectWithin(last.fields.acid[0], 1.00081487032, 1e-5);
  expectWithin(last.fields.bromide[0], 1228.17852155, 1e-5);
  expectWithin(last.fields.cerium[0], 132.055494291, 1e-5);
});

test('kuramoto-sivashinsky reaches the reference values at t = 20', async () => {
  const { last } = await simulate(
    problemOf('kuramoto-sivashinsky', { 'time.end': '20' }, { tolerance: 1e-8 }),
  );
  expectNear(last.fields.u[16], 0.5951208039, 1e-6);
  expectNear(last.fields.u[56], 1.0032867735, 1e-6);
});

test.each(['0.1', '20'])('swift-hohenberg forms rolls from noise of size %s', async (spread) => {
  const small = { spread, grid: '24', 'domain.x': '[0, 4*pi]', 'domain.y': '[0, 4*pi]' };
  const { last } = await simulate(problemOf('swift-hohenberg', small, { tolerance: 1e-4 }));
  // Rolls of wavenumber k have the mean square 2(r − (1 − k²)²)/3; the box admits k² = 1 and 5/4.
  const square = mean(last.fields.u.map((u) => u * u));
  expect(Math.min(Math.abs(square - 0.2), Math.abs(square - 0.1583))).toBeLessThan(0.005);
});

test('nagumo-front follows the exact front', async () => {
  const { last } = await simulate(problemOf('nagumo-front', { grid: '65', 'time.end': '4' }));
  const u = onGrid(last, (x) => 1 / (1 + Math.exp(-x / Math.SQRT2 + 1)));
  expect(distance(last.fields, { u })).toBeLessThan(1e-5);
});
