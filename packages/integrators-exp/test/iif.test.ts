import { weightBound } from '@nagumo/integrators-exp';
import { describe, expect, it } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  nagumo,
  onGrid,
  problemOf,
  simulate,
} from '#test-support';
import { until } from './problems.js';

const ring = {
  domain: { x: [0, '2*pi'] },
  grid: 4,
  boundary: 'periodic',
  solver: { space: 'spectral' },
};

describe('on one mode of a linear cascade', () => {
  const mode = {
    ...ring,
    equations: { u: '0.5*dxx(u) - 3*u + v', v: '0.5*dxx(v) - v' },
    initial: { u: '2*cos(x)', v: '2*cos(x)' },
    time: until(1),
  };
  const exact = (frame) => ({
    u: onGrid(frame, (x) => (Math.exp(-3.5) + Math.exp(-1.5)) * Math.cos(x)),
    v: onGrid(frame, (x) => 2 * Math.exp(-1.5) * Math.cos(x)),
  });

  it.each([
    ['iif1', {}, [6.1766e-3, 3.091e-3]],
    ['iif2', {}, [5.4093e-5, 1.3522e-5]],
    ['iif3', {}, [1.7393e-6, 2.1731e-7]],
    ['iif4', {}, [7.8509e-8, 4.89e-9]],
    ['if-ab2', {}, [2.7401e-4]],
    ['if-ab3', {}, [1.6039e-5]],
    ['if-ab4', {}, [1.0686e-6]],
    ['etd2', {}, [4.2849e-4]],
    ['etdrk2', {}, [1.2311e-4]],
    ['etd2-implicit', {}, [1.0093e-4]],
    ['iif-etd', { 'implicit-weight': 0 }, [4.2849e-4]],
    ['iif-etd', { 'implicit-weight': 1e-12 }, [4.2849e-4]],
    ['iif-etd', { 'implicit-weight': 0.6 }, [1.4216e-4]],
    ['iif-etd', { 'implicit-weight': 0.95 }, [2.4897e-5]],
    ['iif-if', { 'implicit-weight': 0.6 }, [7.2483e-5]],
  ])(
    '%s %o has the errors that exact starting values give',
    async (integrator, options, errors) => {
      for (const [i, error] of errors.entries()) {
        const { last } = await simulate(mode, { integrator, dt: 0.025 / 2 ** i, ...options });
        expectWithin(distance(last.fields, exact(last)), error, 0.005);
      }
    },
  );

  it.each(['iif4', 'if-ab4'])('%s starts afresh when the step changes', async (integrator) => {
    // Steps of 0.024 up to the frame at 0.6, and of 0.0235 after it.
    const uneven = { ...mode, time: { end: 1, every: 0.6 } };
    const { last } = await simulate(uneven, { integrator, dt: 0.0245 });
    expect(distance(last.fields, exact(last))).toBeLessThan(integrator === 'iif4' ? 8e-8 : 1.1e-6);
  });
});

describe('on u′ = −qu + s', () => {
  const source = (initial: number) => ({
    equations: { u: '-10*u + 10' },
    initial: { u: initial },
    time: until(20),
  });

  it('iif2 settles at (s/q)(α/2) coth(α/2), for α = q·dt', async () => {
    const { fields } = await simulate(source(0), { integrator: 'iif2', dt: 1 });
    expectWithin(fields.u[0], 5 / Math.tanh(5), 1e-13);
  });

  it.each(['iif-etd', 'iif-if', 'etd2', 'etd1', 'etdrk3'])(
    '%s never leaves s/q',
    async (integrator) => {
      const { frames } = await simulate(
        { ...source(1), time: { end: 3, every: 1 } },
        { integrator, dt: 1 },
      );
      for (const { fields } of frames) expectNear(fields.u[0], 1, 1e-13);
    },
  );

  it('iif-if does not overflow where its second weight would', async () => {
    const solver = { integrator: 'iif-if', dt: 100, 'implicit-weight': 0.5 };
    const { fields, warnings } = await simulate({ ...source(0), time: until(400) }, solver);
    expectNear(fields.u[0], 1, 1e-12);
    expect(warnings.join()).toMatch(/grows as exp.* is 1000 here/);
  });

  it('warns of a weight above the bound, and refuses one above 1', () => {
    const explain = (weight) =>
      nagumo.explain(
        problemOf(source(0), { integrator: 'iif-etd', dt: 0.2, 'implicit-weight': weight }),
      );
    expect(explain(0.75).warnings).toEqual([]);
    expect(explain(0.77).warnings.join()).toMatch(/above 0.76/);
    expect(() => explain(1.5)).toThrow(/from 0 to 1/);
  });
});

it('bounds the implicit weight by (2/α) tanh(α/2)', () => {
  expect(weightBound(0)).toBe(1);
  expectNear(weightBound(538 * 0.5), 0.0074, 1e-4);
  expectNear(weightBound(538 * 0.04), 0.0929, 1e-4);
  expectNear(weightBound(538 * 0.005), 0.649, 1e-4);
});

it('iif-etd is stable up to dt·|λ| = 1/(1 − w₁), and warns beyond', async () => {
  const decay = (rate) =>
    simulate(
      { equations: { u: `-${rate}*u` }, initial: { u: 1 }, time: until(400) },
      { integrator: 'iif-etd', dt: 1, 'implicit-weight': 0.8, linear: 'derivatives' },
    );
  const [stable, unstable] = [await decay(4.5), await decay(5.6)];
  expect(Math.abs(stable.fields.u[0])).toBeLessThan(1e-6);
  expect(stable.warnings).toEqual([]);
  expect(Math.abs(unstable.fields.u[0])).toBeGreaterThan(1e6);
  expect(unstable.warnings.join()).toMatch(/stability limit/);
});
