import { expect, it } from 'vitest';
import { distance, expectWithin, nagumo, onGrid, problemOf, simulate } from '#test-support';

const cube = {
  equations: { u: 'dxx(u) + 2*dyy(u) + 3*dzz(u) + 4*u' },
  domain: { x: [0, 'pi'], y: [0, 'pi'], z: [0, 'pi'] },
  grid: 6,
  boundary: 'no-flux',
  initial: { u: 'cos(x)*cos(y)*cos(z)' },
  time: { end: 1, every: 1 },
};

it('has order 2 in three dimensions', async () => {
  const errorAt = async (dt) => {
    const { last } = await simulate(cube, { space: 'spectral', integrator: 'adi', dt });
    const u = onGrid(last, (x, y, z) => Math.exp(-2) * Math.cos(x) * Math.cos(y) * Math.cos(z));
    return distance(last.fields, { u });
  };
  expectWithin((await errorAt(0.02)) / (await errorAt(0.01)), 4, 0.01);
});

it('refuses three dimensions in the printed form', () => {
  const problem = problemOf(cube, { integrator: 'peaceman-rachford' });
  expect(() => nagumo.explain(problem)).toThrow(/two axes only/);
});

it('keeps order 2 where the parts along the axes do not commute', async () => {
  const crossed = {
    ...cube,
    equations: { u: 'laplacian(u) + dxx(v) - u*v', v: 'laplacian(v)/2 + dyy(u)/3 - dzz(u)/2' },
    initial: { u: 'cos(x)*cos(y)*cos(z)', v: '1 + cos(x)*cos(y)*cos(z)' },
  };
  const { fields } = await simulate(crossed, { space: 'spectral', integrator: 'rk4', dt: 0.002 });
  const errorAt = async (dt) =>
    distance(
      (await simulate(crossed, { space: 'spectral', integrator: 'adi', dt })).fields,
      fields,
    );
  expectWithin((await errorAt(0.02)) / (await errorAt(0.01)), 4, 0.02);
});
