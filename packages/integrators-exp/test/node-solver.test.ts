// One step of iif1 without an L is a step of the implicit Euler method: u − dt·N(u) = u₀.
import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';
import { until } from './problems.js';

describe.each(['wasm', 'js'])('on %s, the solve at a node', (backend) => {
  const solver = { integrator: 'iif1', linear: 'derivatives', backend };
  const step = async (equations, initial, more = {}) =>
    (await simulate({ equations, initial, time: until(1), ...more }, { ...solver, dt: 1 })).fields;

  it('exchanges rows where the first pivot is 0', async () => {
    const { u, v } = await step({ u: 'u - 2*v', v: '3*u - 4*v' }, { u: 1, v: 1 });
    expectNear(u[0], 1 / 2, 1e-14);
    expectNear(v[0], 1 / 2, 1e-14);
  });

  it('damps an iteration that would diverge', async () => {
    const { u } = await step({ u: '-1000*atan(u)' }, { u: 10 });
    expectNear(u[0] + 1000 * Math.atan(u[0]), 10, 1e-11);
  });

  it('backs out of where N is not defined', async () => {
    const { u } = await step({ u: '-100*sqrt(u)' }, { u: 1 });
    expectWithin(u[0], (Math.sqrt(2501) - 50) ** 2, 1e-10);
  });

  it('leaves a point where the derivative is infinite', async () => {
    const { u } = await step({ u: '2 - sqrt(u)' }, { u: 0 });
    expectNear(u[0], 1, 1e-13);
  });

  it('solves hard nodes among easy ones', async () => {
    const line = { domain: { x: [0, 8] }, grid: 8, boundary: 'periodic' };
    const { u } = await step({ u: '-10^(2*x)*u^3' }, { u: 1 }, line);
    u.forEach((value, x) => expectNear(value + 10 ** (2 * x) * value ** 3, 1, 1e-12));
  });

  it.each([
    ['there is no root', 'u^2'],
    ['the only root has the wrong sign', '3*u'],
  ])('ends in a clear error if %s', async (_, u) => {
    await expect(step({ u }, { u: 1 })).rejects.toThrow(/could not be solved/);
  });
});

it('solves for many species that all interact', async () => {
  const names = Array.from({ length: 20 }, (_, i) => `c${i}`);
  const { fields } = await simulate(
    {
      definitions: { total: names.join(' + ') },
      equations: Object.fromEntries(names.map((name) => [name, `-${name}*total`])),
      initial: Object.fromEntries(names.map((name, i) => [name, i + 1])),
      time: until(1),
    },
    { integrator: 'iif1', dt: 1 },
  );
  // The total T has T + T² = 210, so T = 14.
  names.forEach((name, i) => expectNear(fields[name][0], (i + 1) / 15, 1e-13));
});

it('shrinks a step whose solve fails', async () => {
  const { fields, rejectedSteps } = await simulate(
    { equations: { u: '1e4*u^2*(1 - u)' }, initial: { u: 0.1 }, time: until(100) },
    { integrator: 'iif2', tolerance: 1e-6 },
  );
  expect(rejectedSteps).toBeGreaterThan(0);
  expectNear(fields.u[0], 1, 1e-5);
});

it('solves the coupled equations of implicit ETD for a stiff reaction', async () => {
  const { fields } = await simulate(
    { equations: { u: '-u - 1000*u^3' }, initial: { u: 1 }, time: until(1) },
    { integrator: 'cetd1-implicit', dt: 1 },
  );
  const [u] = fields.u;
  expectNear(u + 1000 * (1 - Math.exp(-1)) * u ** 3, Math.exp(-1), 1e-12);
});
