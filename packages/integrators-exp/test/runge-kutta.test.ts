import { integratorChecks } from '@nagumo/conformance';
import { definePlugin } from '@nagumo/core';
import { integratingFactor } from '@nagumo/integrators-exp';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, plugins, runChecks, simulate } from '#test-support';
import { until } from './problems.js';

describe("a user's tableau", () => {
  const ralston = {
    order: 3,
    a: [[], [1 / 2], [0, 3 / 4]],
    b: [2 / 9, 1 / 3, 4 / 9],
    c: [0, 1 / 2, 3 / 4],
    stabilityLimit: 2.51,
  };
  const own = definePlugin('own', [integratingFactor({ name: 'if-ralston', tableau: ralston })]);
  const checks = integratorChecks({ plugins: [...plugins, own], name: 'if-ralston' });
  runChecks(checks.filter(({ name }) => name.includes('nonlinear ODE')));

  it.each([
    [{ a: [[], [1 / 2, 0], [0, 3 / 4]] }, /must be explicit/],
    [{ c: [0, 1 / 2, 1] }, /a\[2\] must sum to c\[2\]/],
    [{ b: [1, 1, 1] }, /sum to 1/],
    [{ embedded: [1] }, /one entry for each stage/],
  ])('is refused with %j', (change, message) => {
    const tableau = { ...ralston, ...change };
    expect(() => integratingFactor({ name: 'bad', tableau })).toThrow(message);
  });
});

it('etdrk3 has the known errors on the predator-prey model of Owolabi and Pindza (2022)', async () => {
  const problem = {
    equations: { u: 'dxx(u) + u*(1 - u) - u*v/(u + 0.2)', v: 'dxx(v) + u*v/(u + 0.2) - 0.5*v' },
    domain: { x: [0, 5] },
    grid: 33,
    boundary: 'no-flux',
    initial: { u: '0.2 + 0.1*cos(pi*x/5)', v: '0.32 + 0.1*cos(2*pi*x/5)' },
    time: until(10),
    solver: { space: 'spectral', nodes: 'vertices' },
  };
  const converged = (await simulate(problem, { integrator: 'krogstad', dt: 0.01 })).fields;
  expectNear(converged.u[0], 0.19292397, 2e-8);
  expectNear(converged.v[0], 0.32038917, 2e-8);
  for (const [i, error] of [1.232e-5, 1.632e-6, 2.096e-7].entries()) {
    const { fields } = await simulate(problem, { integrator: 'etdrk3', dt: 0.25 / 2 ** i });
    expectWithin(distance(fields, converged), error, 0.03);
  }
});

it.each([-1e-7, -0.3, -2, -40, -1e5, 0.9])(
  'krogstad follows a parabola exactly with L = %d, as its tables change with the step',
  async (rate) => {
    const { frames } = await simulate(
      {
        parameters: { rate },
        equations: { u: 'rate*u + 2*t - rate*t^2' },
        initial: { u: 0 },
        time: { end: 6, every: 6 },
      },
      { integrator: 'krogstad', tolerance: 1e-3 },
    );
    expectWithin(frames[1].fields.u[0], 36, 1e-13);
  },
);
