import { expect, test } from 'vitest';
import { mean, problemOf, simulate, upwardZeros } from './simulate';

const run = (name, set?, solver?) => simulate(problemOf(name, set, solver));

test('gierer-meinhardt goes from a spike through a ring to spots', async () => {
  const { frames, last, warnings } = await run('gierer-meinhardt');
  expect(warnings).toEqual([]);
  const ring = frames.find(({ time }) => time === 200).fields.u;
  expect(ring[32 * 64 + 32]).toBeLessThan(Math.max(...ring) / 10);

  const { u } = last.fields;
  const around = [1, 63, 64, 65];
  const spots = u.filter(
    (value, i) => value > 0.09 && around.every((k) => value > u[i - k] && value >= u[i + k]),
  );
  expect(spots.length).toBeGreaterThan(10);
});

test('lambda-omega selects the wave train that the front speed predicts', async () => {
  const { last, warnings } = await run('lambda-omega');
  expect(warnings).toEqual([]);
  const { u, v } = last.fields;
  const x = last.grid.axes[0].nodes;
  const radii = u
    .map((value, i) => Math.hypot(value, v[i]))
    .filter((_, i) => x[i] > 40 && x[i] < 70);
  expect(mean(radii)).toBeCloseTo(0.904284, 2);
  const crests = upwardZeros(x, u).filter((place) => place > 40);
  expect((2 * Math.PI) / (crests[1] - crests[0])).toBeCloseTo(0.407, 2);
});

test('gray-scott-travelling rebounds from both walls', async () => {
  const { frames, warnings } = await run('gray-scott-travelling');
  expect(warnings).toEqual([]);
  const places = frames.map(
    ({ grid, fields: { v } }) => grid.axes[0].nodes[v.indexOf(Math.max(...v))],
  );
  const times = frames.map(({ time }) => time);
  expect(
    upwardZeros(
      times,
      places.map((x) => x - 0.5),
    ),
  ).toHaveLength(3);
});

test.each([
  ['1.5', 3],
  ['2', 1],
])('fractional-allen-cahn with α = %s ends with %d interfaces', async (alpha, count) => {
  const { last, warnings } = await run('fractional-allen-cahn', { alpha });
  expect(warnings).toEqual([]);
  const { u } = last.fields;
  expect(u.filter((value, i) => value * u[i + 1] < 0)).toHaveLength(count);
});

test('fractional-allen-cahn-2d separates and coarsens', async () => {
  const { frames, last, warnings } = await run('fractional-allen-cahn-2d');
  expect(warnings).toEqual([]);
  const crossings = ({ fields: { u } }) => u.filter((value, i) => value * u[i + 160] < 0).length;
  expect(mean(last.fields.u.map(Math.abs))).toBeGreaterThan(0.85);
  expect(crossings(last)).toBeLessThan(0.8 * crossings(frames[20]));
});

test('heat-step rings under Crank-Nicolson, and not under variable θ', async () => {
  const roughness = async (solver) => {
    const { u } = (await run('heat-step', {}, solver)).last.fields;
    return Math.max(...u.slice(2).map((value, i) => Math.abs(value - 2 * u[i + 1] + u[i])));
  };
  expect(await roughness({})).toBeLessThan(1e-4);
  expect(await roughness({ integrator: 'variable-theta', dt: 0.01 })).toBeLessThan(1e-3);
  expect(await roughness({ integrator: 'theta', dt: 0.01 })).toBeGreaterThan(0.1);
});
