import { expect, it } from 'vitest';
import { distance, onGrid, simulate } from '#test-support';

const waves = (alpha) => ({
  equations: { u: `fractional_laplacian(u, ${alpha})`, v: '0.5*fractional_laplacian(v, 0.7)' },
  domain: { x: [0, 'pi'], y: [0, 'pi'] },
  grid: [8, 10],
  boundary: { x: 'no-flux', y: { value: 0 } },
  initial: { u: 'cos(2*x)*sin(3*y)', v: 'cos(2*x)*sin(3*y)' },
  time: { end: 0.2, every: 0.2 },
});

it.each([
  ['isotropic', (alpha) => 13 ** (alpha / 2)],
  ['per-axis', (alpha) => 2 ** alpha + 3 ** alpha],
])('damps each species at its own order with the %s symbol', async (name, symbol) => {
  const { last } = await simulate(waves(1.5), {
    space: 'spectral',
    'fractional-symbol': name,
    tolerance: 1e-11,
  });
  const damped = (rate) =>
    onGrid(last, (x, y) => Math.exp(-0.2 * rate) * Math.cos(2 * x) * Math.sin(3 * y));
  expect(
    distance(last.fields, { u: damped(symbol(1.5)), v: damped(symbol(0.7) / 2) }),
  ).toBeLessThan(1e-10);
});

it.each([0, -1, 2.5])('refuses the order %d', async (alpha) => {
  await expect(simulate(waves(alpha), { space: 'spectral' })).rejects.toThrow(
    /order (of a fractional|in \(0, 2\])/,
  );
});
