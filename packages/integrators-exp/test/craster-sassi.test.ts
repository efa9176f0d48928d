import { summarise } from '@nagumo/numerics';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';
import { fisherDisc, labyrinth, pulseSplitting } from './craster-sassi-problems.js';

describe('Gray-Scott pulses to t = 20', () => {
  it('have the known values at the centre', async () => {
    const { last } = await simulate(pulseSplitting(20), { integrator: 'krogstad', dt: 0.0125 });
    expectNear(last.probes[0].u, 0.05000238, 2e-8);
    expectNear(last.probes[0].v, 1.29150129, 2e-8);
  });

  it.each([
    ['if-rk4', [2.19e-4, 2.28e-5, 1.93e-6, 1.43e-7]],
    ['etdrk4', [2.16e-6, 2.11e-7, 1.75e-8, 1.29e-9]],
    ['krogstad', [5.26e-7, 4.9e-8, 3.93e-9, 2.82e-10]],
  ])('have the known errors with %s', async (integrator, errors) => {
    const reference = await simulate(pulseSplitting(20), { integrator: 'krogstad', dt: 0.003125 });
    for (const [i, dt] of [0.1, 0.05, 0.025, 0.0125].entries()) {
      const { fields } = await simulate(pulseSplitting(20), { integrator, dt });
      expectWithin(distance(fields, reference.fields), errors[i], 0.05);
    }
  });
});

it('gives the known Gray-Scott state at t = 200', async () => {
  const { last } = await simulate(pulseSplitting(200, 1024), { integrator: 'krogstad', dt: 0.05 });
  expectNear(last.probes[0].u, 0.1109503, 1e-6);
  expectNear(last.probes[0].v, 0.3199274, 1e-6);
  expectNear(summarise(last.grid, last.fields.u).mean, 0.7616493, 1e-6);
  expectNear(summarise(last.grid, last.fields.v).mean, 0.2485573, 1e-6);
});

it.each([
  ['krogstad', [6.154e-6, 4.1e-7, 2.646e-8]],
  ['etdrk4', [5.853e-6, 3.843e-7, 2.462e-8]],
  ['if-rk4', [4.046e-6, 2.563e-7, 1.609e-8]],
])('%s has the known errors on a forced ODE', async (integrator, errors) => {
  const problem = {
    equations: { u: '-2*u + u^2 - cos(t)^2 + 2*cos(t) - sin(t)' },
    initial: { u: 1 },
    time: { end: 1, every: 1 },
  };
  for (const [i, steps] of [10, 20, 40].entries()) {
    const { fields } = await simulate(problem, { integrator, dt: 1 / steps });
    expectWithin(Math.abs(fields.u[0] - Math.cos(1)), errors[i], 0.01);
  }
});

describe('Fisher fronts', () => {
  const front = (delta, end) => ({
    equations: { u: 'dxx(u) + u*(1 - u)' },
    domain: { x: [-150, 150] },
    grid: 1024,
    boundary: 'periodic',
    initial: { u: `1/(2*cosh(${delta}*x))` },
    time: { end, every: 5 },
  });

  function leadingEdge({ grid, fields: { u } }) {
    const { nodes } = grid.axes[0];
    const i = u.findLastIndex((value) => value >= 1e-4);
    const share = Math.log(u[i] / 1e-4) / Math.log(u[i] / u[i + 1]);
    return nodes[i] + share * (nodes[i + 1] - nodes[i]);
  }

  it.each([
    [0.25, 4.25, 79.341],
    [0.5, 2.5, 43.42],
    [1, 1.9876, 29.155],
    [2, 1.9787, 25.946],
  ])('with a tail of rate %d move at speed %d', async (delta, speed, position) => {
    const { frames } = await simulate(front(delta, 15), {
      space: 'spectral',
      integrator: 'krogstad',
      dt: 0.1,
    });
    expectNear(leadingEdge(frames[2]), position, 2e-3);
    expectNear((leadingEdge(frames[3]) - leadingEdge(frames[2])) / 5, speed, 2e-3);
  });

  it('are kept from transforms on a long run, whose rounding would ignite the state ahead', async () => {
    const { fields, plan, warnings } = await simulate(front(2, 50));
    expect(plan.space).toBe('fd');
    expect(warnings).toEqual([]);
    expect(fields.u[0]).toBeLessThan(1e-12);
    const forced = await simulate(front(2, 25), { space: 'spectral' });
    expect(forced.warnings.join()).toContain('rounding noise');
  });
});

it('gives the known state and errors for Fisher in two dimensions', async () => {
  const { last } = await simulate(fisherDisc, { integrator: 'krogstad', dt: 0.01 });
  expectWithin(last.probes[0].u, 0.80395786, 1e-7);
  expectWithin(50 ** 2 * summarise(last.grid, last.fields.u).mean, 112.301426, 1e-7);
  for (const [dt, error] of [
    [0.1, 3.81e-7],
    [0.05, 2.46e-8],
    [0.025, 1.52e-9],
  ]) {
    const { fields } = await simulate(fisherDisc, { integrator: 'if-rk4', dt });
    expectWithin(distance(fields, last.fields), error, 0.05);
  }
});

it('gives the known state and errors for the labyrinth', async () => {
  const { last } = await simulate(labyrinth(10), { integrator: 'krogstad', dt: 0.025 });
  expectNear(last.probes[0].u, 0.9635105, 1e-6);
  expectNear(last.probes[0].v, 0.0799956, 1e-6);
  for (const [integrator, error] of [
    ['if-rk4', 1.24e-5],
    ['etdrk4', 5.65e-6],
    ['krogstad', 1.08e-5],
  ]) {
    const { fields } = await simulate(labyrinth(10), { integrator, dt: 0.1 });
    expectWithin(distance(fields, last.fields), error, 0.05);
  }
});

it.each([
  ['if-rk4', 1.1201122079],
  ['etdrk4', 1],
  ['krogstad', 1],
])('%s settles at %d where the fixed point is 1', async (integrator, settled) => {
  const problem = {
    equations: { u: '-10*u + 10' },
    initial: { u: 0 },
    time: { end: 20, every: 20 },
  };
  expectNear((await simulate(problem, { integrator, dt: 0.5 })).fields.u[0], settled, 1e-10);
});
