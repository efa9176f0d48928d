import { expect, it } from 'vitest';
import { distance, expectWithin, onGrid, simulate } from '#test-support';
import { cubeError, squareError, until } from './problems.js';

const torus = {
  domain: { x: [0, '2*pi'], y: [0, '2*pi'] },
  grid: 4,
  boundary: 'periodic',
  initial: { u: 'cos(x)*cos(y)' },
  time: until(1),
  solver: { space: 'spectral' },
};

it.each([
  ['ciif2', [1.966e-7, 4.915e-8]],
  ['cif-ab2', [9.6568e-7, 2.4359e-7]],
  ['cetd1-implicit', [2.7975e-4, 1.4071e-4]],
  ['cetd2-implicit', [1.7695e-6, 4.4235e-7]],
  ['cetd2', [8.8662e-6, 2.2143e-6]],
  ['etd2', [5.0269e-5, 1.2301e-5]],
])('%s has the known errors on one mode', async (integrator, errors) => {
  const problem = { ...torus, equations: { u: 'dxx(u) + 2*dyy(u) - 0.5*u' } };
  for (const [i, error] of errors.entries()) {
    const { last } = await simulate(problem, { integrator, dt: 0.025 / 2 ** i });
    const u = onGrid(last, (x, y) => Math.exp(-3.5) * Math.cos(x) * Math.cos(y));
    expectWithin(distance(last.fields, { u }), error, 0.005);
  }
});

it('ciif2 has the known errors on a square with one-sided walls', async () => {
  expectWithin(await squareError(40), 7.4463e-4, 0.005);
});

it('ciif2 has the known errors on a cube with mirrored walls', async () => {
  expectWithin(await cubeError(10), 8.0713e-3, 0.005);
});

it('refuses a linear part that is no sum over the axes', async () => {
  const mixed = { ...torus, equations: { u: 'laplacian(u) + 0.5*dx(dy(u))' } };
  await expect(simulate(mixed, { integrator: 'cetd2', dt: 0.1 })).rejects.toThrow(/several axes/);
});

it('propagates by the exponential of the Kronecker sum, on unequal axes of three kinds', async () => {
  const sizes = [5, 4, 6];
  const rates = [0.7 / 0.25 ** 2, 0.3 / 0.5 ** 2, 0.5 / 0.6 ** 2];
  const { frames, last } = await simulate(
    {
      equations: { u: '0.7*dxx(u) + 0.3*dyy(u) + 0.5*dzz(u)' },
      domain: { x: [0, 1], y: [0, 2], z: [0, 3] },
      grid: sizes,
      boundary: { x: 'no-flux', y: 'periodic', z: { u: { value: 0 } } },
      initial: { u: 'z*(3 - z)*exp(x*y - z)' },
      time: until(0.1),
    },
    { space: 'fd', nodes: 'vertices', integrator: 'ciif1', dt: 0.1 },
  );
  const index = (i, j, k) => (i < 0 ? 1 : i > 4 ? 3 : i) + 5 * ((j + 4) % 4) + 20 * k;
  const timesL = (u) =>
    u.map((centre, node) => {
      const [i, j, k] = [node % 5, Math.floor(node / 5) % 4, Math.floor(node / 20)];
      if (k === 0 || k === 5) return 0;
      const neighbours = [
        u[index(i - 1, j, k)] + u[index(i + 1, j, k)],
        u[index(i, j - 1, k)] + u[index(i, j + 1, k)],
        u[index(i, j, k - 1)] + u[index(i, j, k + 1)],
      ];
      return neighbours.reduce((sum, pair, axis) => sum + rates[axis] * (pair - 2 * centre), 0);
    });
  let term = frames[0].fields.u;
  let series = term;
  for (let n = 1; n < 60; n++) {
    term = timesL(term).map((value) => (0.1 * value) / n);
    series = series.map((value, node) => value + term[node]);
  }
  expect(distance(last.fields, { u: series })).toBeLessThan(1e-12);
  expect(distance(last.fields, frames[0].fields)).toBeGreaterThan(0.1);
});
