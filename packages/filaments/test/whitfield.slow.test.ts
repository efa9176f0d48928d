// The medium of Whitfield (2017). The paper has no figures; these come from an independent solver.
import { expect, test } from 'vitest';
import { expectNear, expectWithin, modelOf } from '#test-support';
import { lengthOf } from '../src/geometry/line.js';
import { writheOf } from '../src/geometry/topology.js';
import { flyHummingbird } from '../src/tracing/hummingbird.js';
import { Lattice } from '../src/tracing/lattice.js';
import { box, CORE, mean, medium, observe, spiralPeriods } from './support';

const solver = { space: 'fd', integrator: 'rk4', dt: 0.05 };
const large = { half: 40, h: 0.5, end: 200, reach: 24, intervals: 5 };

test.each([
  [{ ...large, integrator: 'rk4', dt: 0.05 }, 11.219, 0.01],
  [{ ...large, integrator: 'euler', dt: 0.02 }, 11.225, 0.01],
  [
    { half: 30, h: 0.25, end: 90, reach: 18, intervals: 1, integrator: 'rk4', dt: 0.0125 },
    11.165,
    0.02,
  ],
])('the spiral of %j has the period %d', async (setting, period, tolerance) => {
  const { atProbe, tips } = await spiralPeriods(setting);
  expectNear(atProbe, period, tolerance);
  expectNear(tips.summary.period, period, 0.03);
});

test.each(['polygon', 'biot-savart'])(
  'a ring from the %s phase shrinks and drifts as the reference does',
  async (method) => {
    const { filaments } = await observe(
      medium({
        vortices: { phase: { knot: 'ring', scale: 15, segments: 128, method } },
        domain: box(30, 30, 21),
        grid: [80, 80, 56],
        time: { end: 20, every: 10 },
        observe: { filaments: { where: CORE, every: 2 } },
        solver,
      }),
    );
    expect(filaments.events).toEqual([]);
    for (const [time, sameGrid, fineGrid] of [
      [10, [11.25, -3.76], [11.16, -3.88]],
      [20, [10.29, -5.34], [10.34, -5.51]],
    ]) {
      const [{ points }] = filaments.curves.moments.find((moment) => moment.time === time).curves;
      const inPlane = points.filter(([, y]) => Math.abs(y) < 0.75);
      const found = [
        mean(inPlane.map(([x, y]) => Math.hypot(x, y))),
        mean(inPlane.map(([, , z]) => z)),
      ];
      found.forEach((value, n) => expectNear(value, sameGrid[n], 0.1));
      found.forEach((value, n) => expectNear(value, fineGrid[n], 0.25));
    }
  },
);

test('the hummingbird closes on a trefoil at t = 20, with the reference length and writhe', async () => {
  const { frames, filaments, hummingbird } = await observe(
    medium({
      vortices: { phase: { knot: 'trefoil', scale: 8, segments: 120 } },
      domain: box(36, 36, 21),
      grid: [96, 96, 56],
      time: { first: 20, end: 20, every: 20 },
      observe: { filaments: { where: CORE }, hummingbird: null },
      solver,
    }),
  );
  const [{ grid, fields }] = frames;
  const { line } = flyHummingbird(new Lattice(grid), [fields.u, fields.v], 21.3, 0.1);
  expectWithin(lengthOf(line), 224.8, 0.04);
  expectNear(writheOf({ ...line, points: line.points.filter((_, n) => n % 4 === 0) }), -3.07, 0.15);
  expect(hummingbird.measures).toMatchObject([{ shape: 'closed' }]);
  expectNear(hummingbird.summary.writhe, -3.07, 0.15);
  expect(filaments.measures).toMatchObject([{ shape: 'closed' }]);
  expectNear(filaments.summary.twist + filaments.summary.writhe, 0, 0.01);
});

test('barkley-rings reconnects once, and twist + writhe + linking stays 0', async () => {
  const { filaments, warnings } = await observe(modelOf('barkley-rings'));
  expect(warnings).toEqual([]);
  expect(filaments.events).toMatchObject([{ event: 'reconnection', before: '1 2' }]);
  expect(filaments.links.every(({ linking }) => linking === 1)).toBe(true);
  expect(filaments.links.at(-1).t).toBeCloseTo(filaments.events[0].t - 0.1, 9);
  for (const { twist, writhe, linking } of filaments.measures)
    expectNear(twist + writhe + linking, 0, 0.01);
});

test('the pulses of pulse-collision meet in the middle', async () => {
  const { fronts, warnings } = await observe(modelOf('pulse-collision'));
  expect(warnings).toEqual([]);
  const [left, right] = [1, 2].map((id) => fronts.paths.filter(({ front }) => front === id));
  expectNear(left.at(-1).position, 50, 1);
  expectNear(left[50].speed, -right[50].speed, 1e-6);
  // Ahead of the pulse v = 0, so it is a little slower than the front of the cubic alone.
  const bistableSpeed = (1 - (2 * 0.05) / 0.75) / Math.sqrt(2 * 0.02);
  expect(left[50].speed).toBeLessThan(bistableSpeed);
  expect(left[50].speed).toBeGreaterThan(0.9 * bistableSpeed);
});
