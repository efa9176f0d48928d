import { expect, test } from 'vitest';
import { distance, expectNear, simulate } from '#test-support';
import { continuous, unsplit } from './jiang-system';

const time = { end: 1, every: 1 };
const bdf3 = { multistep: 'bdf3' };

async function orderOf(source, exact, solver) {
  const errorIn = async (steps) =>
    (await simulate({ ...source, time }, { 'time-grid': 'uniform', ...bdf3, ...solver, steps }))
      .fields.y[0] - exact;
  return Math.log2((await errorIn(200)) / (await errorIn(400)));
}

test.each([
  ['a convolution', '1 + integral(sin(t - s)*y)', 1.5],
  ['a fading memory', '1 + integral(exp(-2*(t - s))*y)', 2 - Math.exp(-1)],
  ['a product of times', '2*t - 2*t^4/3 + integral(t*s*y)', 2],
])('%s converges with order 3, on equal and unequal steps', async (_, y, exact) => {
  for (const solver of [{}, { integrator: 'wr-picard' }, { 'time-grid': 'graded' }]) {
    expectNear(await orderOf({ constraints: { y } }, exact, solver), 3, 0.1);
  }
});

test.each([
  [{}, 3],
  [{ multistep: 'bdf4' }, 3],
  [{ integrator: 'wr-jacobi' }, 3],
  [{ 'first-step': 'euler' }, 2],
  [{ quadrature: 'trapezoid' }, 2],
])('y′ = y′/2 + ½∫y with %j has order %d', async (solver, order) => {
  const source = {
    equations: { y: 'dt(y)/2 + (integral(z) + 1)/2' },
    constraints: { z: { zero: 'z^3 - y^3' } },
    initial: { y: 1, z: 1 },
  };
  expectNear(await orderOf(source, Math.E, solver), order, 0.1);
});

test('a recurrence gives the same as summing the whole past', async () => {
  const run = async (kernel) => {
    const source = { equations: { y: `-integral(${kernel}*y)` }, initial: { y: 1 }, time };
    const solver = { ...bdf3, dt: 0.005, integrator: 'wr-jacobi' };
    return (await simulate(source, solver)).fields.y[0];
  };
  expectNear(await run('exp(s/2)/exp(t/2)'), await run('exp(-abs(t - s)/2)'), 1e-13);
});

test.each(['y', 'y*max(1, t - 5)'])('the rule starts anew at a jump, for ∫%s', async (h) => {
  const source = { constraints: { y: `heaviside(t - 0.3) + integral(${h})` }, time };
  const errorAt = async (dt) =>
    (await simulate(source, { ...bdf3, dt })).fields.y[0] - Math.exp(0.7);
  expectNear(Math.log2((await errorAt(0.01)) / (await errorAt(0.005))), 3, 0.1);
});

test("Jiang's system reaches order 3, and a smaller error in fewer adaptive steps", async () => {
  const errorAt = async (dt) => distance((await unsplit({ ...bdf3, dt })).fields, continuous);
  expectNear(Math.log2((await errorAt(0.005)) / (await errorAt(0.0025))), 3, 0.2);
  const second = await unsplit({ tolerance: 1e-8 });
  const third = await unsplit({ ...bdf3, tolerance: 1e-8 });
  expect(third.steps).toBeLessThan(second.steps / 2);
  expect(distance(third.fields, continuous)).toBeLessThan(distance(second.fields, continuous));
});

test("Robertson's stiff reactions adapt to the start by the trapezoid rule", async () => {
  const { fields } = await simulate(
    {
      equations: { a: '-0.04*a + 1e4*b*c', b: '0.04*a - 1e4*b*c - 3e7*b^2' },
      constraints: { c: { zero: 'a + b + c - 1' } },
      initial: { a: 1, b: 0 },
      time: { end: 1e5, every: 1e3 },
    },
    { ...bdf3, tolerance: 1e-9 },
  );
  expectNear(fields.a[0], 0.0178659211422, 1e-7); // SciPy's LSODA on the three rates
});

test("Gregory's rule is stable on y = 1 − K∫y up to K·dt = 6, and the trapezoid rule beyond", async () => {
  const sizeWith = async (K, solver) => {
    const source = { constraints: { y: `1 - ${K}*integral(y)` }, time: { end: 200, every: 200 } };
    return Math.abs((await simulate(source, { ...bdf3, dt: 1, ...solver })).fields.y[0]);
  };
  expect(await sizeWith(5.5)).toBeLessThan(1e-3);
  expect(await sizeWith(6.5)).toBeGreaterThan(10);
  expect(await sizeWith(6.5, { quadrature: 'trapezoid' })).toBeLessThan(1e-3);
});
