import { js } from '@nagumo/backend-js';
import { backend, createSolver } from '@nagumo/core';
import { contains } from '@nagumo/equations';
import { summarise } from '@nagumo/numerics';
import { Scope } from '@nagumo/numerics/internal';
import { describe, expect, it, vi } from 'vitest';
import { distance, problemOf, simulate } from '#test-support';

const box = { domain: { x: [0, 1], y: [0, 2] }, grid: [9, 8], boundary: 'no-flux' };
const time = { end: 0.002, every: 0.002 };
const table = (columns, rows, f) =>
  Array.from({ length: rows }, (_, j) => Array.from({ length: columns }, (_, i) => f(i, j)));

describe('data on a grid', () => {
  it.each([
    { space: 'fd' },
    { space: 'fd', nodes: 'vertices' },
    { space: 'spectral' },
    { space: 'chebyshev' },
  ])("of the grid's own size gives the nodes their values with %j", async (solver) => {
    const values = table(9, 8, (i, j) => Math.sin(i + 9 * j * j));
    const problem = { ...box, time, equations: { u: 0 }, initial: { u: { values } } };
    const { frames } = await simulate(problem, solver);
    expect([...frames[0].fields.u]).toEqual(values.flat());
  });

  it.each(['fd', 'chebyshev', 'spline'])(
    'acts in a flux, a source and a wall of %s as the formula that it samples',
    async (space) => {
      const problem = {
        ...box,
        time,
        equations: { u: 'div(D*grad(u)) + D' },
        boundary: { x: 'no-flux', y: { derivative: 'D' } },
        initial: { u: 'D' },
      };
      const options = { space, integrator: 'rk4', dt: 1e-4 };
      const D = { values: table(17, 33, (i, j) => 1 + (i / 16) * (j / 16)), nodes: 'vertices' };
      const sampled = await simulate({ ...problem, data: { D } }, options);
      const written = await simulate({ ...problem, definitions: { D: '1 + x*y' } }, options);
      expect(distance(sampled.fields, written.fields)).toBeLessThan(1e-12);
    },
  );

  it('is not put through the chain rule where it has an edge', async () => {
    const data = { D: table(32, 32, (i) => (i < 16 ? 1 : 2)) };
    const problem = { ...box, time, data, equations: { u: 'div(D*grad(u))' }, initial: { u: 'x' } };
    await expect(simulate(problem, { space: 'chebyshev' })).rejects.toThrow('may not be smooth');
  });

  it('shapes a domain, in which a rough diffusivity conserves mass', async () => {
    const inside = table(9, 8, (i, j) => Number(i < 3 || j < 2));
    const data = {
      D: { values: table(18, 5, (i, j) => 1 + ((i * j) % 3)), interpolation: 'nearest' },
    };
    const problem = {
      ...box,
      time,
      data,
      mask: { values: inside },
      equations: { u: 'div(D*grad(u))' },
      initial: { u: 'x + y' },
    };
    const { frames, fields } = await simulate(problem, { integrator: 'rk4', dt: 1e-4 });
    expect([...fields.u].map((u) => Number(!Number.isNaN(u)))).toEqual(inside.flat());
    const [before, after] = frames.map((frame) => summarise(frame.grid, frame.fields.u));
    expect(after.mean).toBeCloseTo(before.mean, 14);
    expect(after.min).toBeGreaterThan(before.min + 0.01);
  });

  it('is sampled once for all kernels, which then only read an array', () => {
    const problem = problemOf({
      ...box,
      time,
      data: {
        D: [
          [1, 3],
          [1, 3],
        ],
      },
      equations: { u: 'D' },
      initial: { u: 0 },
    });
    const { value } = createSolver([js]).build(backend, problem);
    const compile = vi.spyOn(value, 'kernel');
    const scope = new Scope(value, {});
    const x = scope.read({ from: scope.store([0.25, 0.5, 0.75]) });
    const formula = { ...problem.fields[0].equation, args: [x, x] };
    const to = value.allocate(3);
    for (let kernel = 0; kernel < 2; kernel++) scope.compile([3], [{ to, formula }])(0, to);
    expect([...to]).toEqual([1, 2, 3]);
    const callsOut = ([{ outputs }]) =>
      contains(outputs[0].formula, ({ kind }) => kind === 'function');
    expect(compile.mock.calls.map(callsOut)).toEqual([true, false, false]);
  });
});
