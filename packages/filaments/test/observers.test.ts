import { createSolver, definePlugin } from '@nagumo/core';
import { defineObserver } from '@nagumo/numerics';
import { describe, expect, test } from 'vitest';
import { expectNear, modelOf, nagumo, onGrid, plugins, problemOf } from '#test-support';
import { box, observe, PI, prescribed } from './support';

describe('tips', () => {
  const where = { u: 0, v: 0 };

  test('have the path, charge and period of a rigid rotation', async () => {
    const definitions = { a: 'x - 2*cos(t/2)', b: 'y - 2*sin(t/2)' };
    const outputs = { u: 'a*cos(t/2) + b*sin(t/2)', v: 'a*sin(t/2) - b*cos(t/2)' };
    const rest = { definitions, domain: box(5, 5), grid: 20, time: { end: 15, every: 1 } };
    const { tips } = await observe(prescribed(outputs, { ...rest, observe: { tips: { where } } }));
    expect(tips.paths).toHaveLength(16);
    for (const { t, tip, x, y, charge, period } of tips.paths) {
      expect([tip, charge, Number.isNaN(period)]).toEqual([1, -1, t < 4 * PI]);
      expect(Math.hypot(x - 2 * Math.cos(t / 2), y - 2 * Math.sin(t / 2))).toBeLessThan(1e-12);
    }
    expectNear(tips.summary.period, 4 * PI, 1e-10);
  });

  test('keep their numbers across periodic sides, where their charges cancel', async () => {
    const rest = {
      domain: box(PI, PI),
      grid: 16,
      boundary: 'periodic',
      time: { end: 8, every: 1 },
    };
    const outputs = { u: 'sin(x - 0.6*t - 0.1)', v: 'sin(y - 0.2)' };
    const { tips } = await observe(prescribed(outputs, { ...rest, observe: { tips: { where } } }));
    expect(tips.summary).toMatchObject({ tips: 4, charge: 0 });
    expect(Math.max(...tips.paths.map(({ tip }) => tip))).toBe(4);
  });

  test('warn when the samples are too few for the rotation', async () => {
    const outputs = { u: 'x*cos(3*t) + y*sin(3*t)', v: 'y*cos(3*t) - x*sin(3*t)' };
    const rest = { domain: box(2, 2), grid: 8, observe: { tips: { where } } };
    const { warnings } = await observe(prescribed(outputs, rest));
    expect(warnings).toEqual([expect.stringContaining('Lower observe.tips.every')]);
  });
});

describe('fronts', () => {
  test.each([
    [0.25, 4.25, 79.341],
    [0.5, 2.5, 43.42],
    [1, 1.9876, 29.155],
    [2, 1.9787, 25.946],
  ])(
    "of Fisher's equation run as in Craster and Sassi for δ = %d",
    async (delta, speed, position) => {
      const { fronts } = await observe({
        equations: { u: 'laplacian(u) + u*(1 - u)' },
        initial: { u: `1/(2*cosh(${delta}*x))` },
        domain: box(150),
        grid: 1024,
        boundary: 'periodic',
        time: { end: 15, every: 5 },
        observe: { fronts: { where: { u: 1e-4 }, interpolation: 'log' } },
        solver: { space: 'spectral', integrator: 'krogstad', dt: 0.1 },
      });
      expectNear(fronts.summary.speed, speed, 2e-3);
      expectNear(
        fronts.paths.find(({ t, slope }) => t === 10 && slope < 0).position,
        position,
        2e-3,
      );
    },
  );

  test.each([
    ['linear', 2],
    ['cubic', 4],
  ])('are placed by %s interpolation at order %d', async (interpolation, order) => {
    const errorOn = async (grid) => {
      const observers = { fronts: { where: { u: 0.4 }, interpolation } };
      const rest = { domain: box(8), grid, time: { end: 1, every: 0.01 }, observe: observers };
      const { fronts } = await observe(prescribed({ u: 'tanh(x - t)' }, rest));
      return Math.max(
        ...fronts.paths.map(({ t, position }) => Math.abs(position - t - Math.atanh(0.4))),
      );
    };
    expectNear(Math.log2((await errorOn(64)) / (await errorOn(128))), order, 0.15);
  });

  test('keep their numbers and speeds round a ring', async () => {
    const rest = { domain: box(PI), grid: 64, boundary: 'periodic', time: { end: 8, every: 1 } };
    const { fronts } = await observe(
      prescribed(
        { u: 'sin(2*(x + 0.9*t))' },
        { ...rest, observe: { fronts: { where: { u: 0.3 } } } },
      ),
    );
    expect(new Set(fronts.paths.map(({ front }) => front)).size).toBe(4);
    for (const { t, speed } of fronts.paths) if (t > 0) expectNear(speed, -0.9, 1e-4);
  });
});

describe('activation', () => {
  test.each([[[4]], [[4, 3]], [[4, 3, 2]]])(
    'times a train of waves in the box %j',
    async (halves) => {
      const delay = ['5 + x', '8 + x + y', '10 + x + y - z'][halves.length - 1];
      const observers = { activation: { where: { u: 0 }, every: 0.25 } };
      const rest = {
        domain: box(...halves),
        grid: 6,
        time: { end: 50, every: 50 },
        observe: observers,
      };
      const outputs = { u: `if(t < ${delay} - 5, -1, sin(2*pi*(t - (${delay}))/20))` };
      const solver = { space: 'fd', integrator: 'euler', dt: 0.25 };
      const { frames, activation } = await observe(prescribed(outputs, { ...rest, solver }));
      const { first, last, interval, count } = activation.maps.values;
      onGrid(frames[0], (x, y, z) => [5, 8, 10][halves.length - 1] + x + y - z).forEach(
        (time, node) => {
          const crossings = Math.ceil((50 - time) / 20);
          expectNear(first[node], time, 1e-4);
          expectNear(last[node], time + 20 * (crossings - 1), 1e-4);
          expectNear(interval[node], 20, 1e-4);
          expect(count[node]).toBe(crossings);
        },
      );
      expect(frames).toHaveLength(2);
    },
  );

  test('tells nodes that start past the level from those that never reach it', async () => {
    const observers = { activation: { where: { u: 0 }, direction: 'falling' } };
    const rest = { domain: { x: [-1.5, 2.5] }, grid: 4, mask: 'x < 1.5', observe: observers };
    const { activation } = await observe(prescribed({ u: 'x + 0.25 - t' }, rest));
    expect([...activation.maps.values.first]).toEqual([0, 0.25, NaN, NaN]);
    expect([...activation.maps.values.count]).toEqual([0, 1, 0, NaN]);
    expect(activation.summary).toEqual({ share: 2 / 3, earliest: 0, latest: 0.25 });
  });
});

describe("a third party's observer", () => {
  const rows = [];
  const sampler = defineObserver({
    name: 'sampler',
    summary: 'records u',
    settings: { gain: { summary: 'a factor', takes: 'number', required: true } },
    create: (_, { gain }) => ({
      see: ({ time, fields }) => rows.push([time, gain * fields.u[0]]),
      findings: () => ({ summary: { samples: rows.length } }),
    }),
  });
  const solver = createSolver([...plugins, definePlugin('mine', [sampler])]);
  const decay = (observe, options?) =>
    problemOf(
      { equations: { u: '-u' }, initial: { u: 1 }, time: { end: 1, every: 0.5 }, observe },
      options,
    );

  test.each([{ tolerance: 1e-9 }, { integrator: 'rk4', dt: 0.01 }])(
    'sees the solution at its own times with %j',
    async (options) => {
      rows.length = 0;
      const run = solver.run(decay({ sampler: { gain: '1 + 1', every: 0.3 } }, options));
      const times = [];
      for await (const { time } of run) times.push(time);
      expect(times).toEqual([0, 0.5, 1]);
      expect(rows.map(([time]) => time)).toEqual([0, 0.3, 0.6, 0.9, 1]);
      for (const [time, value] of rows) expectNear(value, 2 * Math.exp(-time), 1e-7);
      expect(run.observations[0].findings().summary).toEqual({ samples: 5 });
    },
  );

  test.each([
    [{ sampeler: {} }, /No observer "sampeler" is installed\. Did you mean "sampler"/],
    [{ sampler: null }, /has no "gain": a factor/],
    [{ sampler: { gain: 'high' } }, /gain cannot be "high"\. Give a number/],
    [{ sampler: { gain: 1, gian: 1 } }, /Unknown key "gian"/],
    [{ sampler: { gain: 1, every: -1 } }, /every must be (positive|above|greater)/],
    [{ activation: { where: { w: 0 } } }, /"w" is no field or output/],
    [{ tips: { where: { u: 0 } } }, /Give a level for 2 fields or outputs/],
    [{ fronts: { where: { u: 0 } } }, /needs a 1-D box/],
    [{ cores: {} }, /needs two fields/],
  ])('%j is refused', (observe, message) => {
    expect(() => solver.explain(decay(observe))).toThrow(message);
  });

  test('leaves each frame with arrays of its own', async () => {
    const run = solver.run(decay({ sampler: { gain: 1, every: 0.25 } }, { tolerance: 1e-9 }));
    const frames = [];
    for await (const frame of run) frames.push(frame);
    for (const { time, fields } of frames) expectNear(fields.u[0], Math.exp(-time), 1e-7);
  });

  test('is named by explain', () => {
    const { chosen } = nagumo.explain(modelOf('pulse-collision'));
    expect(chosen).toContainEqual(expect.objectContaining({ role: 'observer', name: 'fronts' }));
  });
});
