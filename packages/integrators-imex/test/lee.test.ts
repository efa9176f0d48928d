import { describe, expect, it } from 'vitest';
import { distance, expectWithin, simulate } from '#test-support';
import {
  giererMeinhardt,
  manufacturedErrors,
  step,
  stepError,
  variableTheta,
  vertices,
} from './lee-problems';

describe('the heat equation from a step', () => {
  const methods = [
    (dt) => ({ integrator: 'theta', theta: 1, dt }),
    (dt) => ({ integrator: 'theta', dt }),
    (dt) => ({ integrator: 'pade02', dt }),
    (dt) => ({ integrator: 'lawson-morris', dt: 2 * dt }),
    (dt) => ({ integrator: 'variable-theta', dt }),
    (dt) => ({ integrator: 'theta', 'damped-steps': 2, dt }),
  ];
  it.each([
    [0.1, 0.05, [8.998e-4, 2.45e-1, 5.974e-5, 8.442e-5, 8.394e-5, 1.703e-5]],
    [0.01, 0.05, [2.821e-5, 4.795e-7, 1.563e-6, 3.213e-6, 8.504e-7, 7.085e-7]],
    [0.1, 0.025, [8.94e-4, 3.669e-1, 5.861e-5, 8.297e-5, 5.101e-5, 1.729e-5]],
    [0.01, 0.025, [2.729e-5, 2.031e-4, 9.132e-7, 2.548e-6, 1.484e-7, 6.611e-8]],
    [0.1, 0.0125, [8.926e-4, 4.347e-1, 5.833e-5, 8.261e-5, 2.726e-4, 1.736e-5]],
    [0.01, 0.0125, [2.707e-5, 3.855e-2, 7.519e-7, 2.383e-6, 1.223e-7, 9.329e-8]],
  ])('has the six errors of table 1 at Δt = %d, Δx = %d', async (dt, dx, errors) => {
    for (const [i, method] of methods.entries()) {
      expectWithin(await stepError(dx, method(dt)), errors[i], 0.01);
    }
  });

  it('flags 39, 4, 8 and 0 nodes in the first four steps', async () => {
    const totals = [];
    for (const steps of [1, 2, 3, 4]) {
      const time = { end: steps / 100, every: 1 };
      const { figures } = await simulate({ ...step(0.025), time }, { ...variableTheta, dt: 0.01 });
      totals.push(Math.round(figures['flagged fraction'] * steps * 41));
    }
    expect(totals).toEqual([39, 43, 51, 51]);
  });

  it('loses 0.15 % of its mass with θ on nodes, and none with θ on edges', async () => {
    const massWith = async (options) => {
      const closed = { ...step(0.025), boundary: 'no-flux' };
      const { last } = await simulate(closed, { ...variableTheta, dt: 0.01, ...options });
      return last.grid.axes[0].weights.reduce((sum, w, i) => sum + w * last.fields.u[i], 0);
    };
    expectWithin(1 - (await massWith({})) / 0.5, 0.0015, 0.05);
    expectWithin(await massWith({ 'theta-on': 'edges' }), 0.5, 1e-13);
  });

  it.each(['cnab2', 'iterated-cn'])('%s stops ringing with the same start', async (integrator) => {
    expectWithin(
      await stepError(0.025, { integrator, 'damped-steps': 2, dt: 0.1 }),
      1.729e-5,
      0.01,
    );
  });
});

it("keeps Fisher's equation positive where Crank-Nicolson dips below 0", async () => {
  const fisher = { ...step(0.025, 'u*(1 - u)'), time: { end: 1, every: 0.01 } };
  const lowest = ({ frames }) => Math.min(...frames.flatMap(({ fields }) => [...fields.u]));
  const damped = await simulate(fisher, { ...variableTheta, dt: 0.01 });
  expectWithin(damped.fields.u[20], 1.15841e-4, 0.001);
  expect(lowest(damped)).toBe(0);
  const ringing = await simulate(fisher, { ...vertices, integrator: 'theta', dt: 0.01 });
  expectWithin(lowest(ringing), -4.4e-4, 0.02);
});

it.each([
  [0.05, { integrator: 'variable-theta' }, 2.419e-3, 1.585e-3],
  [0.025, { integrator: 'variable-theta' }, 5.976e-4, 3.839e-4],
  [0.05, { integrator: 'theta' }, 2.419e-3, 1.585e-3],
  [0.05, { integrator: 'theta', theta: 1 }, 4.64e-2, 4.523e-2],
])('meets a manufactured Gray-Scott solution at Δt = %d with %o', async (dt, solver, u, v) => {
  const errors = await manufacturedErrors(dt, solver);
  expectWithin(errors.u, u, 0.02);
  expectWithin(errors.v, v, 0.02);
});

it('finds the Gierer-Meinhardt spike at t = 1', async () => {
  const { last } = await simulate(giererMeinhardt(1), { ...variableTheta, dt: 0.05 });
  expectWithin(last.probes[0].u, 0.18985, 0.02);
  expectWithin(last.probes[0].v, 0.22147, 0.02);
});

describe('variable θ on a rough block', () => {
  const block = (axes: string[], grid: number) => ({
    equations: { u: 'laplacian(u)' },
    domain: Object.fromEntries(axes.map((name) => [name, [0, 1]])),
    grid,
    boundary: 'no-flux',
    initial: { u: `if(${axes.map((name) => `abs(${name} - 0.45) < 0.22`).join(' and ')}, 1, 0)` },
    time: { end: 0.1, every: 0.1 },
  });

  it('gets the same first step from both relaxation factors as from the general solver', async () => {
    const problem = { ...block(['x', 'y'], 21), time: { end: 0.02, every: 1 } };
    const general = await simulate(problem, { ...variableTheta, dt: 0.02, sor: 'off' });
    for (const sor of ['direct', 'calibrated']) {
      const { fields, figures } = await simulate(problem, { ...variableTheta, dt: 0.02, sor });
      expect(distance(fields, general.fields)).toBeLessThan(1e-7);
      // Gauss-Seidel contracts by (32/33)² a sweep, and would take 300.
      expect(figures['SOR sweeps']).toBeLessThan(130);
    }
  });

  it('beats both of its ingredients in three dimensions, and keeps mass on edges', async () => {
    const problem = block(['x', 'y', 'z'], 10);
    const exact = await simulate(problem, { space: 'fd', integrator: 'etdrk4', dt: 0.1 });
    const run = (options) => simulate(problem, { space: 'fd', dt: 0.025, ...options });
    const damped = await run({ integrator: 'variable-theta', 'theta-on': 'edges' });
    for (const theta of [0.5, 1]) {
      const { fields } = await run({ integrator: 'theta', theta });
      expect(distance(damped.fields, exact.fields)).toBeLessThan(distance(fields, exact.fields));
    }
    const mass = ({ fields }) => fields.u.reduce((a, b) => a + b);
    expectWithin(mass(damped), mass(exact), 1e-7);
  });

  it('reports an SOR solve that does not converge', async () => {
    const solver = { ...variableTheta, dt: 0.1, 'sor-tolerance': 1e-30 };
    await expect(simulate(block(['x', 'y'], 9), solver)).rejects.toThrow(/could not be solved/);
  });
});
