import { expect, test } from 'vitest';
import { problemOf, simulate, upwardZeros } from './simulate';

const extremes = (values) => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];
const shareOf = (values, holds) => values.filter(holds).length / values.length;

test('allen-cahn loses two of its three interfaces between t = 37 and 38.5', async () => {
  const { frames } = await simulate(problemOf('allen-cahn'));
  const risesAt = (t) => {
    const { grid, fields } = frames.find(({ time }) => time === t);
    return upwardZeros(grid.axes[0].nodes, fields.u).length;
  };
  expect([risesAt(37), risesAt(38.5)]).toEqual([2, 1]);
});

test.each(['1', '2', '3', '4'])(
  'allen-cahn-pulses fills its interval from preset %s',
  async (preset) => {
    const set = {
      preset,
      L: preset === '2' || preset === '3' ? '10' : '3',
      'time.end': '40',
      'time.every': '40',
    };
    const { frames } = await simulate(problemOf('allen-cahn-pulses', set));
    expect(extremes(frames[0].fields.u)[0]).toBeLessThan(0.01);
    expect(extremes(frames[1].fields.u)[0]).toBeGreaterThan(0.99);
  },
);

test('allen-cahn-2d separates into both phases', async () => {
  const { last } = await simulate(problemOf('allen-cahn-2d'));
  expect(shareOf(last.fields.u, (u) => u > 0.9)).toBeGreaterThan(0.15);
  expect(shareOf(last.fields.u, (u) => u < -0.9)).toBeGreaterThan(0.15);
});

test.each([
  ['isotropic', 0.17031473, 0.4724108],
  ['per-axis', 0.17014891, 0.47197369],
])('holling-fractional reaches independent values with the %s symbol', async (symbol, u, v) => {
  const set = {
    Du: '1',
    Dv: '1',
    'domain.x': '[0, 10]',
    'domain.y': '[0, 10]',
    grid: '32',
    'initial.u': '6/35 + 0.1*cos(pi*x/10)*cos(pi*y/5)',
    'initial.v': '116/245 + 0.1*cos(pi*x/5)',
    'time.end': '10',
  };
  const problem = problemOf('holling-fractional', set, {
    'fractional-symbol': symbol,
    tolerance: 1e-11,
  });
  const { last } = await simulate({ ...problem, probes: [[0, 0]] });
  expect(Math.abs(last.probes[0].u - u)).toBeLessThan(2e-8);
  expect(Math.abs(last.probes[0].v - v)).toBeLessThan(2e-8);
});

test('excitable-square stays bounded and excited on the coarse grid of its paper, with a warning', async () => {
  const set = { grid: '51', 'time.end': '450', 'time.every': '150' };
  const solver = { space: 'chebyshev', integrator: 'rk4', dt: 0.2 };
  const { frames, warnings } = await simulate(problemOf('excitable-square', set, solver));
  for (const { fields } of frames.slice(1)) {
    const [least, greatest] = extremes(fields.u);
    expect(least).toBeGreaterThan(-0.35);
    expect(greatest).toBeGreaterThan(0.8);
    expect(greatest).toBeLessThan(1.05);
  }
  expect(warnings.join()).toMatch(/does not resolve/);
});

test('boundary-value settles on its steady state', async () => {
  const { last } = await simulate(problemOf('boundary-value'));
  last.grid.axes[0].nodes.forEach((x, i) =>
    expect(last.fields.u[i]).toBeCloseTo(Math.sin(Math.PI * x) * Math.cos(10 * x), 6),
  );
});

test('excitable-forced reaches its exact solution', async () => {
  const { last } = await simulate(problemOf('excitable-forced'));
  expect(last.probes[0].u).toBeCloseTo(2, 3);
  expect(last.probes[0].v).toBeCloseTo(1, 3);
});
