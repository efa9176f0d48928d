import { createSolver, definePlugin, space } from '@nagumo/core';
import { describe, expect, it } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  nagumo,
  plugins,
  problemOf,
  simulate,
} from '#test-support';
import { rallMode, rallModeError, rallTree } from './cables.js';

const accurate = { integrator: 'dopri5', tolerance: 1e-10 };

async function observedOrder(errorAt, spacing) {
  const [coarse, fine] = [await errorAt(spacing), await errorAt(spacing / 2)];
  return { order: Math.log2(coarse / fine), error: fine };
}

describe('finite volumes on a tree', () => {
  it("decay as Rall's equivalent cylinder does, to second order", async () => {
    const { order, error } = await observedOrder(async (spacing) => {
      const { last } = await simulate({ ...rallMode, grid: { spacing } }, accurate);
      return rallModeError(last);
    }, 0.05);
    expectNear(order, 2, 0.1);
    expect(error).toBeLessThan(1e-4);
  });

  it('give the input resistance of a soma and a cable with different membranes', async () => {
    // With λ = τ = 1, the cable conducts 2πr·tanh L and the soma g·4πR².
    const exact = 1 / (2 * Math.PI * 0.5 * Math.tanh(2) + 3 * 4 * Math.PI);
    const { order, error } = await observedOrder(async (spacing) => {
      const { fields } = await simulate(
        {
          equations: { V: '4*volume/area*laplacian(V) - (3*soma + basal)*V + (node == 0)/area' },
          domain: {
            morphology: [
              [1, 1, 0, 0, 0, 1, -1],
              [2, 3, 3, 0, 0, 0.5, 1],
            ],
          },
          grid: { spacing },
          initial: { V: 0 },
          time: { end: 20, every: 20 },
        },
        accurate,
      );
      return Math.abs(fields.V[0] / exact - 1);
    }, 0.25);
    expectNear(order, 2, 0.05);
    expect(error).toBeLessThan(2e-4);
  });

  it('are second order on a cone, with a diffusivity that varies with place and state', async () => {
    // The cross-section grows as (1 + s)², and the source makes u = exp(−t)·cos πs.
    const { order } = await observedOrder(async (spacing) => {
      const { last } = await simulate(
        {
          definitions: {
            s: 'distance',
            w: 'exp(-t)*cos(pi*s)',
            slope: '-pi*exp(-t)*sin(pi*s)',
            D: '1 + s + w^2',
            spread: '-pi^2*D*w + (1 + 2*w*slope + 2*D/(1 + s))*slope',
          },
          equations: { u: 'div((1 + s + u^2)*grad(u)) - spread - w' },
          domain: {
            morphology: [
              [1, 3, 0, 0, 0, 0.1, -1],
              [2, 3, 0.6, 0.8, 0, 0.2, 1],
            ],
          },
          grid: { spacing },
          initial: { u: 'w' },
          time: { end: 0.2, every: 0.2 },
        },
        accurate,
      );
      const u = last.grid.compartments.distance.map((s) => Math.exp(-0.2) * Math.cos(Math.PI * s));
      return distance(last.fields, { u });
    }, 0.05);
    expectNear(order, 2, 0.05);
  });

  it('conserve mass to rounding, alike on both backends', async () => {
    const problem = {
      equations: { u: 'div(if(type == 4, 2, 1)*grad(u) - u*grad(v))', v: 'laplacian(v^2 + x)' },
      domain: { morphology: rallTree },
      grid: 20,
      initial: { u: 'uniform(1, 2)', v: '1 + y' },
      time: { end: 0.05, every: 0.05 },
    };
    const options = { integrator: 'rk4', dt: 5e-4 };
    const { frames, fields } = await simulate(problem, options);
    const mass = ({ grid, fields }, name) =>
      fields[name].reduce((sum, value, node) => sum + value * grid.compartments.volume[node], 0);
    for (const name of ['u', 'v'])
      expectWithin(mass(frames[1], name), mass(frames[0], name), 1e-14);
    expect(distance(fields, frames[0].fields)).toBeGreaterThan(0.1);
    const portable = await simulate(problem, { ...options, backend: 'js' });
    expect(distance(fields, portable.fields)).toBeLessThan(1e-13);
  });

  it('probe the nearest point of the traced cable, or the soma that holds the point', async () => {
    const { last } = await simulate({
      equations: { u: 0 },
      domain: {
        morphology: [
          [1, 1, 0, 0, 0, 2, -1],
          [2, 3, 6, 0, 0, 1, 1],
          [3, 3, 6, 6, 0, 1, 2],
        ],
      },
      grid: 2,
      initial: { u: 'distance' },
      time: { end: 1, every: 1 },
      probes: [{ x: 5, y: -3 }, { x: 7, y: 2, z: 1 }, { x: 1.9 }, { x: 50, y: 50 }],
    });
    expect(last.probes.map(({ u }) => u)).toEqual([3, 6, 0, 10].map((u) => expect.closeTo(u, 12)));
  });

  it.each([
    ['laplacian(laplacian(V))', 'order 4'],
    ['dot(grad(V), grad(V))', 'order 1'],
    ['fractional_laplacian(V, 1.5)', 'fractional_laplacian'],
  ])('decline %s', (V, reason) => {
    const problem = problemOf({ ...rallMode, grid: 9, equations: { V } });
    expect(() => nagumo.explain(problem)).toThrow(reason);
  });

  it('are the only space that is asked about a morphology', () => {
    const check = () => ({ cost: 1e-9, reason: 'accepts anything' });
    const eager = { provides: space, name: 'eager', summary: '', needs: [], check, create() {} };
    const solver = createSolver([definePlugin('other', [eager]), ...plugins]);
    const { plan, declined } = solver.explain(problemOf({ ...rallMode, grid: 9 }));
    expect(plan.space).toBe('tree');
    const reasons = declined.filter(({ role }) => role === 'space').map(({ reason }) => reason);
    expect(new Set(reasons)).toEqual(new Set(['cannot treat a morphology']));
  });
});
