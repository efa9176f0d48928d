import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin, simulate } from '#test-support';

const time = { end: 1, every: 1 };
const rotation = { equations: { u: 'v', v: '-u' }, initial: { u: 1, v: 0 }, time };

test("the limit is the formula's own solution: the trapezoid rule turns by 2 atan(h/2)", async () => {
  const solver = { integrator: 'wr-picard', multistep: 'trapezoid', dt: 0.1 };
  expectNear((await simulate(rotation, solver)).fields.u[0], Math.cos(20 * Math.atan(0.05)), 1e-10);
});

test('blocks take a stiff exchange out of the iteration', async () => {
  const source = {
    equations: { a: 'laplacian(a) + 1e4*(b - a)', b: 'laplacian(b) + 1e4*(a - b)' },
    domain: { x: [0, 16] },
    grid: 16,
    boundary: 'periodic',
    initial: { a: '2*cos(pi*x/8)', b: 0 },
    time,
  };
  const solver = { space: 'fd', integrator: 'wr-jacobi', multistep: 'bdf1', dt: 0.1 };
  const { fields, figures } = await simulate(source, solver);
  const rate = (2 * Math.sin(Math.PI / 16)) ** 2;
  expectNear(fields.b[0], (1 + 0.1 * rate) ** -10, 1e-9);
  expect(figures.sweeps).toBeLessThan(40);

  const failure = await simulate(source, { ...solver, blocks: 'point' }).catch((error) => error);
  expect(failure.message).toMatch(/converges too slowly .* observed factor of 0\.999/);
});

test("red-black Gauss-Seidel squares Jacobi's factor, on either backend", async () => {
  const source = {
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, 8], y: [0, 8] },
    grid: 8,
    boundary: 'periodic',
    initial: { u: 'cos(pi*x/4) + y' },
    time,
    solver: { space: 'fd', multistep: 'bdf1', dt: 0.25, 'sweep-diagnostics': true },
  };
  const jacobi = await simulate(source, { integrator: 'wr-jacobi' });
  const [wasm, js] = [
    await simulate(source, { integrator: 'wr-gauss-seidel' }),
    await simulate(source, { integrator: 'wr-gauss-seidel', backend: 'js' }),
  ];
  expectWithin(jacobi.figures['asymptotic factor'], 1 / 2, 1e-4);
  expectWithin(wasm.figures['asymptotic factor'], 1 / 4, 1e-4);
  expect(wasm.figures.colours).toBe(2);
  expect(js.figures.sweeps).toBe(wasm.figures.sweeps);
  expect(distance(wasm.fields, jacobi.fields)).toBeLessThan(1e-8);
});

test('events are located, with fixed steps and without', async () => {
  const events = { turn: { when: 'u < 0.75', set: { v: '-v' } } };
  for (const solver of [{ dt: 0.002 }, { tolerance: 1e-8 }]) {
    const { last } = await simulate(
      { ...rotation, events },
      { integrator: 'wr-jacobi', ...solver },
    );
    expectNear(last.events[0].time, Math.acos(0.75), 5e-6);
    expectNear(last.fields.u[0], Math.cos(2 * Math.acos(0.75) - 1), 5e-6);
  }
});
