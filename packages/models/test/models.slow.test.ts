// Each model, run to its end, must show what it is known for.
import { expect, test } from 'vitest';
import { mean, problemOf, simulate, upwardZeros } from './simulate';

const share = (values, test) => values.filter(test).length / values.length;

async function inFull(name, set = {}, probes?) {
  const problem = problemOf(name, set);
  const result = await simulate({ ...problem, probes: probes ?? problem.probes });
  expect(result.warnings).toEqual([]);
  return result;
}

/** How often the values rise through their mean. */
function countPulses(values) {
  const level = mean(values);
  return upwardZeros(
    [...values.keys()],
    values.map((value) => value - level),
  ).length;
}

test('gray-scott fills its box with a pattern that a grid twice as fine confirms', async () => {
  const { last } = await inFull('gray-scott');
  const fine = (await inFull('gray-scott', { grid: '320', 'time.every': '3000' })).last;
  const differences = last.fields.v.map((v, node) =>
    Math.abs(v - fine.fields.v[640 * Math.floor(node / 160) + 2 * (node % 160)]),
  );
  expect(share(last.fields.v, (v) => v > 0.2)).toBeGreaterThan(0.35);
  expect(share(last.fields.v, (v) => v < 0.1)).toBeGreaterThan(0.2);
  expect(Math.max(...differences)).toBeLessThan(0.004); // a hundredth of the range
});

test('gray-scott-pulses passes the reference values at t = 200, and fills the line', async () => {
  const { frames, last } = await inFull('gray-scott-pulses', {}, [[0]]);
  const { probes } = frames.find(({ time }) => time === 200);
  expect(probes[0].u).toBeCloseTo(0.1109503, 4);
  expect(probes[0].v).toBeCloseTo(0.3199274, 4);
  expect(countPulses(frames[0].fields.v)).toBe(1);
  expect(countPulses(last.fields.v)).toBeGreaterThan(15);
});

test('gray-scott-pulses-2d leaves rings inside its rim, which stays clear of the edge', async () => {
  const { last } = await inFull('gray-scott-pulses-2d');
  const column = last.fields.v.filter((_, node) => node % 256 === 128);
  expect(countPulses(column)).toBeGreaterThanOrEqual(6);
  expect(last.fields.v[128 * 256]).toBeLessThan(1e-3);
});

test('the spiral of fitzhugh-nagumo has the period that fine grids converge to', async () => {
  const { frames } = await inFull('fitzhugh-nagumo', { 'time.end': '90', 'time.every': '0.1' }, [
    [18, 0],
  ]);
  const passes = upwardZeros(
    frames.map(({ time }) => time),
    frames.map(({ probes }) => probes[0].u),
  );
  expect(passes.at(-1) - passes.at(-2)).toBeCloseTo(11.15, 1);
});

test('the ring of scroll-ring shrinks and drifts along its axis', async () => {
  const { grid, fields } = (await inFull('scroll-ring')).last;
  const fromCore = fields.u.map((u, node) => Math.hypot(u + 0.4, fields.v[node] + 0.4));
  const core = fromCore.reduce((best, value, node) => (value < fromCore[best] ? node : best), 0);
  const indices = [core % 96, Math.floor(core / 96) % 96, Math.floor(core / 96 ** 2)];
  const [x, y, z] = indices.map((index, axis) => grid.axes[axis].nodes[index]);
  expect(Math.hypot(x, y)).toBeGreaterThan(5);
  expect(Math.hypot(x, y)).toBeLessThan(13);
  expect(Math.abs(z)).toBeGreaterThan(2);
});

test('brusselator forms a pattern above the Turing threshold of 6.7, and none below', async () => {
  const spread = ({ fields }) => Math.max(...fields.u) - Math.min(...fields.u);
  expect(spread((await inFull('brusselator')).last)).toBeGreaterThan(5);
  expect(spread((await inFull('brusselator', { b: '6.2' })).last)).toBeLessThan(0.01);
});

test('labyrinth covers the reference share of its box as it grows', async () => {
  expect(share((await inFull('labyrinth')).last.fields.u, (u) => u > 0)).toBeGreaterThan(0.2);
  // The reference is for the paper's coarser grid, on which the fronts move more slowly.
  const set = { grid: '128', 'time.end': '600' };
  const { frames } = await simulate(
    problemOf('labyrinth', set, { integrator: 'krogstad', dt: 0.5 }),
  );
  for (const [when, expected] of [
    [200, 0.0469],
    [400, 0.1002],
    [600, 0.1783],
  ]) {
    const { fields } = frames.find(({ time }) => time === when);
    expect(share(fields.u, (u) => u > 0) / expected).toBeCloseTo(1, 1);
  }
});

test('fisher-2d saturates at its centre, and leaves the corners empty', async () => {
  const { last } = await inFull('fisher-2d', {}, [
    [0, 0],
    [-25, -25],
  ]);
  expect(last.probes[0].u).toBeGreaterThan(0.99);
  expect(Math.abs(last.probes[1].u)).toBeLessThan(1e-6);
});

test('the wave of epidemic leaves the susceptibles of the final-size law', async () => {
  expect((await inFull('epidemic')).last.probes[0].v).toBeLessThan(0.25);
  // Behind a wave in a population that does not move, v − λ ln v = 1.
  const set = { eps: '0', 'time.end': '80' };
  const { v } = (await simulate(problemOf('epidemic', set, { space: 'fd' }))).last.probes[1];
  expect(v - 0.5 * Math.log(v)).toBeCloseTo(1, 2);
});

test('autocatalysis conserves u + v, and burns in surges', async () => {
  const { frames } = await inFull('autocatalysis');
  const fuel = frames.map(({ fields }) => mean(fields.v));
  frames.forEach(({ fields }, n) => expect(mean(fields.u) + fuel[n]).toBeCloseTo(1.05, 9));
  const rates = fuel.slice(200, -1).map((value, n) => value - fuel[201 + n]);
  expect(Math.max(...rates) / Math.min(...rates)).toBeGreaterThan(2);
  expect(countPulses(rates)).toBeGreaterThanOrEqual(2);
});
