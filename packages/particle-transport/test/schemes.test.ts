import { networkDistance } from '@nagumo/particle-transport';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, nagumo, runToEnd } from '#test-support';
import { circulant, linear, mixed, mixedReference, pulse } from './cases';

describe('the linear test of Crevat and Filbet', () => {
  const start = Array.from({ length: 128 }, (_, j) => Math.exp(-100 * (j / 64 - 1) ** 2));
  const exact = circulant(128, 1, (k) => Math.exp(10 * (Math.expm1(-0.0025 * k * k) - 0.001)))(
    start,
  );

  it.each([
    ['ap-euler', [5.47e-4, 2.734e-4, 1.093e-4, 5.467e-5], 0.005],
    ['ap-heun', [4.237e-6, 1.047e-6, 1.664e-7, 4.151e-8], 0.01],
  ])('has the known errors with %s', async (integrator, errors, tolerance) => {
    for (const [i, dt] of [0.1, 0.05, 0.02, 0.01].entries()) {
      const { fields } = await runToEnd(linear({ integrator, dt }));
      const error = Math.hypot(...fields.v.map((v, j) => v - exact[j])) / 8;
      expectWithin(error, errors[i], tolerance);
    }
  });
});

describe.each([
  [1, 0.42712698, [2.43e-6, 6.025e-7]],
  [0.1, 0.42649478, [8.189e-6, 1.933e-6]],
  [1e-6, 0.42648811, [1.042e-5, 2.599e-6]],
])('spread particles in a varying density, at range %d', (range, atOrigin, errors) => {
  const v = mixedReference(range < 1e-3 ? 0 : range);
  const errorOf = async (solver) => distance({ v }, (await runToEnd(mixed(range, solver))).fields);

  it('reach the reference value', async () => {
    expectNear(v[16], atOrigin, 1e-8);
    const { fields } = await runToEnd(mixed(range, { dt: 0.005 }));
    expectNear(fields.v[16], atOrigin, 1e-6);
  });

  it('converge at first order with ap-euler', async () => {
    expectWithin(await errorOf({ integrator: 'ap-euler', dt: 0.02 }), 1.9e-3, 0.1);
    expectWithin(await errorOf({ integrator: 'ap-euler', dt: 0.01 }), 0.95e-3, 0.1);
  });

  it('converge at second order with ap-heun', async () => {
    expectWithin(await errorOf({ dt: 0.02 }), errors[0], 0.03);
    expectWithin(await errorOf({ dt: 0.01 }), errors[1], 0.03);
  });
});

describe('near the limit', () => {
  const spreadOf = ({ figures }) => figures['particle spread'];

  it('the second-order scheme keeps the spread, and says so', async () => {
    const run = await runToEnd(mixed(1e-6, { dt: 0.01 }));
    expectWithin(spreadOf(run), Math.sqrt(5) / 30, 1e-4);
    expect(run.warnings.join()).toMatch(/keeps 100% of their spread/);
  });

  it('damped steps remove the spread, and keep the order', async () => {
    const v = mixedReference(0);
    const [coarse, fine] = await Promise.all(
      [0.02, 0.01].map((dt) => runToEnd(mixed(1e-6, { dt, 'damped-steps': 2 }))),
    );
    expect(spreadOf(fine)).toBeLessThan(1e-10);
    expect(fine.warnings).toEqual([]);
    expectWithin(distance({ v }, coarse.fields) / distance({ v }, fine.fields), 4, 0.05);
  });

  it('the first-order particles lag V_M by one step, which is the gap reported', async () => {
    const time = { end: 2, every: 0.01 };
    const { frames, figures } = await runToEnd(
      mixed(0, { integrator: 'ap-euler', dt: 0.01 }, { time }),
    );
    const lastChange = distance({ v: frames[200].fields.v }, frames[199].fields);
    expectWithin(figures['gap to the particle mean'], lastChange, 1e-9);
  });
});

describe('a pulse', () => {
  it('at range 0.1 has the known distance from the limit', async () => {
    const integrator = 'ap-euler';
    const [near, limit] = [0.1, 0].map((range) => pulse(range, { integrator, dt: 0.01 }));
    const [a, b] = [await runToEnd(near), await runToEnd(limit)];
    expectWithin(networkDistance(near, a.last, b.last), 1.041e-2, 0.01);
  });

  it('travels at range 3, and dies at 3.25', async () => {
    const peakAt = async (range) =>
      Math.max(...(await runToEnd(pulse(range, { dt: 0.05 }))).fields.v);
    expect(await peakAt(3)).toBeGreaterThan(0.8);
    expect(await peakAt(3.25)).toBeLessThan(0.01);
  });

  it.each(['ap-euler', 'ap-heun'])(
    'stays bounded with %s up to the limit, and is refused beyond',
    async (integrator) => {
      const withStep = (dt) => pulse(0.01, { integrator, dt }, { gamma: 5, end: 400 * dt });
      const { fields, steps } = await runToEnd(withStep(0.115));
      expect(steps).toBe(400);
      expect(Math.max(...fields.v.map(Math.abs))).toBeLessThan(1.1);
      // 2/|m(k)| at k = π/Δx is 0.12378 at this range, and 0.12368 in the limit.
      expect(() => nagumo.explain(withStep(0.13))).toThrow(/only for dt up to 0\.1238, not 0\.13/);
    },
  );
});
