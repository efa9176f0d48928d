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
import { errorOf, fd, summaryOf, until } from './support';

const disc = {
  equations: { u: 'laplacian(u)' },
  domain: { x: [-1.1, 1.1], y: [-1.1, 1.1] },
  grid: 24,
  mask: 'x^2 + y^2 < 1',
  boundary: 'no-flux',
  initial: { u: 'x' },
  time: until(0.05),
};

it('is the box that it cuts out, for a fourth-order equation with a tensor too', async () => {
  const base = {
    definitions: { D: '[[1, 0.6], [0.6, 0.5]]' },
    equations: {
      u: '0.01*laplacian(u^3 - u - 0.01*laplacian(u))',
      v: '0.1*div(D*grad(v)) + dx(u)^2',
    },
    boundary: 'no-flux',
    initial: { u: 'sin(3*x + y)', v: 'x*y' },
    time: until(0.1),
    solver: { ...fd, integrator: 'rk4', dt: 0.001 },
  };
  const box = await simulate({ ...base, domain: { x: [0, 1], y: [0, 1] }, grid: 8 });
  const cut = await simulate({
    ...base,
    domain: { x: [-0.25, 1.25], y: [0, 1.5] },
    grid: 12,
    mask: 'x > 0 and x < 1 and y < 1',
  });
  const inside = (values) => values.filter((value) => !Number.isNaN(value));
  expect(distance(box.fields, { u: inside(cut.fields.u), v: inside(cut.fields.v) })).toBeLessThan(
    1e-13,
  );
});

describe.each(['centres', 'vertices'])('on %s', (nodes) => {
  it('conserves mass under a tensor, a drift and chemotaxis, where the mask meets walls', async () => {
    const { frames } = await simulate(
      {
        ...disc,
        domain: { x: [-0.8, 1.1], y: [-0.9, 0.9] },
        grid: [14, 11],
        boundary: { x: 'no-flux', y: 'periodic' },
        definitions: { D: '[[1 + u^2, x/2], [x/2, 1]]/100' },
        equations: { u: 'div(D*grad(u) - u*grad(v)) - 0.3*dx(u)', v: 'laplacian(v)/10 + u - v' },
        initial: { u: 'uniform(0.5, 1)', v: 'x*y' },
        time: until(0.5),
      },
      { nodes, integrator: 'rk4', dt: 0.01 },
    );
    const [before, after] = frames.map(summaryOf);
    expect(after.max).toBeGreaterThan(1.2);
    expectNear(after.mean, before.mean, 1e-14);
  });

  it('keeps the conditions of the walls that it reaches', async () => {
    const { last } = await simulate(
      {
        ...disc,
        domain: { x: [0, 1], y: [0, 1] },
        grid: 8,
        mask: 'abs(y - 0.5) < 0.3',
        boundary: { 'x-min': { value: 2 }, 'x-max': { derivative: -1 }, y: { value: 7 } },
        time: until(10),
      },
      { nodes, integrator: 'dopri5', tolerance: 1e-10 },
    );
    expect(errorOf(last, (x) => 2 - x)).toBeLessThan(1e-8);
  });
});

it('shows NaN outside, where neither the start nor the kinetics need be finite', async () => {
  const { last } = await simulate({
    ...disc,
    equations: { u: 'div(sqrt(1 - x^2 - y^2)*grad(u)) + 1/u + log(u)' },
    initial: { u: '1 + sqrt(1 - x^2 - y^2)' },
  });
  const outside = onGrid(last, (x, y) => Number(x * x + y * y >= 1));
  expect(last.fields.u.map((u) => Number(Number.isNaN(u)))).toEqual(outside);
  expect(summaryOf(last).min).toBeGreaterThan(1);
});

it('interpolates a probe at the edge from the nodes inside', async () => {
  const probes = [
    { x: 0.7, y: 0.7 },
    { x: 0.1, y: 0.2 },
  ];
  const { frames } = await simulate({ ...disc, initial: { u: '5 + x^3' }, probes });
  expectNear(frames[0].probes[0].u, 5.343, 0.09 * 1.5); // a cell times the slope
  expectWithin(frames[0].probes[1].u, 5.001, 1e-14);
});

it('refuses probes outside, probes with no node beside them, and an empty mask', async () => {
  const outside = nagumo.run({ ...problemOf(disc), probes: [[1, 1]] });
  await expect(outside[Symbol.asyncIterator]().next()).rejects.toThrow('outside the mask');
  const speck = 'x < -0.5 or x^2 + y^2 < 1e-4';
  await expect(simulate({ ...disc, mask: speck, probes: [{ x: 0, y: 0 }] })).rejects.toThrow(
    'no node',
  );
  await expect(simulate({ ...disc, mask: 'x > 2' })).rejects.toThrow('the domain is empty');
});

it('evaluates the mask and fixed coefficients once, however many steps it takes', async () => {
  const callsIn = async (steps) => {
    let calls = 0;
    const f = (x, y) => (calls++, 1 - x * x - y * y);
    await simulate(
      {
        ...disc,
        definitions: { f },
        mask: 'f(x, y) > 0',
        equations: { u: 'div(0.01*f(x, y)*grad(u)) - f(y, x)*u' },
      },
      { integrator: 'rk4', dt: 0.05 / steps },
    );
    return calls;
  };
  const few = await callsIn(1);
  expect(few).toBeGreaterThan(24 * 24);
  expect(await callsIn(20)).toBe(few);
});

it('takes its shape and its diffusivity from data', async () => {
  const rows = (f) =>
    Array.from({ length: 6 }, (_, j) => Array.from({ length: 8 }, (_, i) => f(i + 0.5, j + 0.5)));
  const base = {
    ...disc,
    domain: { x: [0, 8], y: [0, 6] },
    grid: [8, 6],
    equations: { u: 'div(D*grad(u))' },
    mask: 'shape > 0.5',
    solver: { integrator: 'rk4', dt: 0.01 },
  };
  const written = await simulate({
    ...base,
    definitions: { D: '1 + x*y/9', shape: 'x + y < 9.5' },
  });
  const data = {
    D: { values: rows((x, y) => 1 + (x * y) / 9) },
    shape: { values: rows((x, y) => Number(x + y < 9.5)) },
  };
  const read = await simulate({ ...base, data });
  const [expected, found] = [written, read].map(({ fields }) => ({
    u: fields.u.map((u) => u || 0),
  }));
  expect(distance(expected, found)).toBeLessThan(1e-13);
});

it('declines high orders and exponential integrators by name', () => {
  expect(() => nagumo.explain(problemOf(disc, { ...fd, order: 4 }))).toThrow('edge of a mask');
  expect(() => nagumo.explain(problemOf(disc, { ...fd, integrator: 'etdrk4' }))).toThrow(
    'on a mask',
  );
});
