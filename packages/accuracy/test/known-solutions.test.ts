import { estimateError } from '@nagumo/accuracy';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, onGrid, problemOf, runToEnd } from '#test-support';
import { heat, known } from './problems.js';

async function trueError(problem, exact) {
  const { last } = await runToEnd(problem);
  return distance({ u: last.fields.u }, { u: onGrid(last, exact) });
}

describe('the total error is estimated within a factor of 3', () => {
  it.each(known)('%s, %j', async (_, solver, specification, exact) => {
    const problem = problemOf(specification, solver);
    const { error, reasons } = await estimateError(nagumo, problem);
    expect(reasons).toEqual({});
    const actual = await trueError(problem, exact);
    expect(actual).toBeGreaterThan(1e-12);
    expectNear(Math.log(error.total / actual), 0, Math.log(3));
  });
});

describe('on the heat equation, with differences and Euler steps', () => {
  const problem = problemOf(heat.specification, { space: 'fd', integrator: 'euler', dt: 0.01 });

  it('each error and order is that of the closed form', async () => {
    const { error, order } = await estimateError(nagumo, problem);
    const h = (2 * Math.PI) / 16;
    const rate = (2 - 2 * Math.cos(h)) / h ** 2;
    const [inSpace, inTime] = [
      Math.exp(-rate) - Math.exp(-1),
      (1 - 0.01 * rate) ** 100 - Math.exp(-rate),
    ];
    expectNear(error.space / inSpace, 1, 0.02);
    expectNear(error.time / -inTime, 1, 0.02);
    expectNear(error.total / (inSpace + inTime), 1, 0.03);
    expectNear(order.space, 2, 0.1);
    expectNear(order.time, 1, 0.05);
  });

  it('the advice reaches the target with a stable step, and wastes little', async () => {
    const { advice } = await estimateError(nagumo, problem, { target: 1e-4 });
    const better = problemOf(
      { ...heat.specification, grid: advice.grid },
      { ...problem.solver, dt: advice.dt },
    );
    expect(nagumo.explain(better).warnings).toEqual([]);
    expect(await trueError(better, heat.exact)).toBeLessThan(1e-4);
    expect(advice.grid[0]).toBeLessThan(170);
  });
});

describe('there is a reason instead of a number', () => {
  const lorenz = {
    equations: { x: '10*(y - x)', y: 'x*(28 - z) - y', z: 'x*y - 8*z/3' },
    initial: { x: 1, y: 1, z: 20 },
    time: { end: 60, every: 60 },
  };

  it.each([
    ['chaos', lorenz, 'time', /chaotic/],
    ['noise', { ...heat.specification, noise: { u: 0.1 } }, 'time', /noise/],
    [
      'a random start',
      { ...heat.specification, initial: { u: 'normal(0, 1)' } },
      'space',
      /random at each node/,
    ],
    [
      'a jump that stays',
      {
        ...heat.specification,
        equations: { u: '-dx(u)' },
        initial: { u: 'if(abs(x - 3) < 1, 1, 0)' },
        solver: { space: 'spectral' },
      },
      'space',
      /rough/,
    ],
  ])('for %s', async (_, specification, source, reason) => {
    const { error, reasons } = await estimateError(nagumo, problemOf(specification));
    expect([error[source], error.total]).toEqual([null, null]);
    expect(reasons[source]).toMatch(reason);
  });
});
