import { summarise } from '@nagumo/numerics';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, onGrid, problemOf, simulate } from '#test-support';

const line = {
  domain: { x: [0, 1] },
  grid: 10,
  time: { end: 1, every: 1 },
  solver: { space: 'fd' },
};

it('puts nodes at cell centres between walls, and from the lower end on a periodic axis', async () => {
  const still = { ...line, grid: 4, equations: { u: 'dxx(u)' }, initial: { u: 1 } };
  const nodesOf = async (boundary, solver = {}) => [
    ...(await simulate({ ...still, boundary }, solver)).last.grid.axes[0].nodes,
  ];
  expect(await nodesOf('no-flux')).toEqual([0.125, 0.375, 0.625, 0.875]);
  expect(await nodesOf('periodic')).toEqual([0, 0.25, 0.5, 0.75]);
  expect(await nodesOf('no-flux', { nodes: 'vertices' })).toEqual([0, 1 / 3, 2 / 3, 1]);
});

describe.each(['centres', 'vertices'])('on %s', (nodes) => {
  it.each(['dopri5', 'krogstad'])(
    '%s reaches the straight line that a Robin wall implies',
    async (integrator) => {
      // u(0) = 2 and u′(1) = −3(u − 1) give u = 2 − 3x/4.
      const boundary = { 'x-min': { value: 2 }, 'x-max': { derivative: '-3*(u - 1)' } };
      const { last } = await simulate(
        {
          ...line,
          equations: { u: 'dxx(u)' },
          boundary,
          initial: { u: 0 },
          time: { end: 8, every: 8 },
        },
        { nodes, integrator, tolerance: 1e-10 },
      );
      expect(distance(last.fields, { u: onGrid(last, (x) => 2 - 0.75 * x) })).toBeLessThan(1e-9);
    },
  );

  it.each(['periodic', 'no-flux'])(
    'fluxes conserve mass to rounding with a %s boundary',
    async (boundary) => {
      const { frames } = await simulate(
        {
          ...line,
          equations: {
            u: `div((x + 1 + u^2)*grad(u))/100 - div(u*grad(v))/50`,
            v: 'laplacian(v)/50 + u - v',
          },
          domain: { x: [0, 1], y: [0, 2] },
          grid: [9, 14],
          boundary,
          initial: { u: 'uniform(0.5, 1)', v: 'x*y' },
        },
        { nodes, integrator: 'rk4', dt: 0.01 },
      );
      const [before, after] = frames.map(({ grid, fields }) => summarise(grid, fields.u));
      expect(after.max - after.min).not.toBeCloseTo(before.max - before.min, 2);
      expectNear(after.mean, before.mean, 1e-14);
    },
  );
});

it('decays a mode at the rate of the discrete Laplacian, in one exponential step', async () => {
  const { last } = await simulate(
    {
      ...line,
      equations: { u: '0.1*dxx(u)' },
      boundary: { value: 0 },
      initial: { u: 'sin(2*pi*x)' },
    },
    { integrator: 'etdrk4', dt: 1 },
  );
  const rate = 0.1 * (20 * Math.sin(Math.PI / 10)) ** 2;
  const u = onGrid(last, (x) => Math.exp(-rate) * Math.sin(2 * Math.PI * x));
  expect(distance(last.fields, { u })).toBeLessThan(1e-15);
});

it('takes a JavaScript function as a reaction', async () => {
  const base = { ...line, boundary: 'no-flux', initial: { u: 'x' } };
  const text = await simulate({ ...base, equations: { u: 'dxx(u) + u*(1 - u)' } });
  const code = await simulate({
    ...base,
    definitions: { f: (u) => u * (1 - u) },
    equations: { u: 'dxx(u) + f(u)' },
  });
  expect(distance(text.fields, code.fields)).toBeLessThan(1e-5);
});

it('declines a third derivative between walls, which would need another condition', () => {
  const problem = problemOf({
    ...line,
    equations: { u: 'dxxx(u)' },
    boundary: 'no-flux',
    initial: { u: 0 },
  });
  expect(() => nagumo.explain(problem)).toThrow('no wall conditions for a derivative of order 3');
});
