import { describe, expect, it } from 'vitest';
import { expectNear, nagumo, problemOf, simulate } from '#test-support';
import { columnsOf, errorOf, fd, orderOf, summaryOf, until } from './support';

const line = { domain: { x: [0, 1] }, grid: 20, time: until(0.1) };

describe.each([
  [4, 'centres'],
  [4, 'vertices'],
  [6, 'centres'],
  [6, 'vertices'],
])('order %d on %s', (order, nodes) => {
  const options = { ...fd, order, nodes };

  it('keeps its order at a given value and a Robin wall, at the nodes and in the mean', async () => {
    // u = exp(−t) sin(5x + 1)
    const solve = (size) =>
      simulate(
        {
          ...line,
          grid: size + Number(nodes === 'vertices'),
          equations: { u: 'dxx(u)/25' },
          boundary: {
            'x-min': { value: 'exp(-t)*sin(1)' },
            'x-max': { derivative: 'exp(-t)*(5*cos(6) + sin(6)) - u' },
          },
          initial: { u: 'sin(5*x + 1)' },
        },
        { ...options, integrator: 'krogstad', dt: 1e-4 },
      );
    const [coarse, fine] = [await solve(32), await solve(64)];
    const atNodes = ({ last }) => errorOf(last, (x) => Math.exp(-0.1) * Math.sin(5 * x + 1));
    const ofMean = ({ frames }) =>
      Math.abs(summaryOf(frames[0]).mean - (Math.cos(1) - Math.cos(6)) / 5);
    for (const error of [atNodes, ofMean]) {
      expect(Math.log2(error(coarse) / error(fine))).toBeGreaterThan(order - 0.25);
    }
  });

  it('takes a cosine through one exponential step at its order', async () => {
    const errorOn = async (size) => {
      const grid = size + Number(nodes === 'vertices');
      const { last } = await simulate(
        {
          ...line,
          grid,
          equations: { u: 'dxx(u)' },
          boundary: 'no-flux',
          initial: { u: 'cos(pi*x)' },
        },
        { ...options, integrator: 'etdrk4', dt: 0.1 },
      );
      return errorOf(last, (x) => Math.exp(-0.1 * Math.PI ** 2) * Math.cos(Math.PI * x));
    };
    expectNear(await orderOf(errorOn, 16), order, 0.05);
  });

  it.each([
    ['dxx(u) + x*u - u*x', 50],
    ['dx((1 + x + u^2)*dx(u))', 50],
    ['dx((1 + x + u^2)*dx(u))', 13],
    ['dx((1 + u^2)*dx(u))', 13],
  ])('conserves the mass of %s on %d nodes, with positive weights', async (u, grid) => {
    const { frames } = await simulate(
      {
        ...line,
        grid,
        equations: { u },
        boundary: 'no-flux',
        initial: { u: 'x^2' },
        time: until(0.01),
      },
      { ...options, integrator: 'rk4', dt: 2e-5 },
    );
    const [before, after] = frames.map(summaryOf);
    expect(after.max).toBeLessThan(0.9 * before.max);
    expectNear(after.mean, before.mean, 1e-13);
    expect(Math.min(...frames[0].grid.axes[0].weights)).toBeGreaterThan(0);
  });

  it.each(['dxx(u) - 1e-9*x*u', 'dx((1 + 1e-9*x)*dx(u))'])(
    'states a rate at which Euler is stable for %s',
    (u) => {
      const boundary = { 'x-min': { value: 0 }, 'x-max': 'no-flux' };
      const { columns, facts } = columnsOf(
        { ...line, equations: { u }, boundary, initial: { u: 1 } },
        options,
      );
      const step = 2 / (facts.linearRate + facts.restRate);
      let state = columns.map((_, i) => (i === 0 ? 0 : Math.sin(i * i)));
      for (let n = 0; n < 5000; n++) {
        const old = state;
        state = old.map((value, i) =>
          old.reduce((sum, x, j) => sum + step * columns[j][i] * x, value),
        );
      }
      expect(Math.hypot(...state)).toBeLessThan(0.1);
    },
  );
});

it('declines a fourth derivative at walls that mirrors do not fit', () => {
  const source = {
    ...line,
    equations: { u: '-dxxxx(u)' },
    initial: { u: 0 },
    solver: { ...fd, order: 4 },
  };
  expect(nagumo.explain(problemOf({ ...source, boundary: 'no-flux' })).plan.space).toBe('fd');
  expect(() => nagumo.explain(problemOf({ ...source, boundary: { value: 1 } }))).toThrow(
    'derivative of order 4',
  );
});
