// With no `solver` section. Counts of steps stand for work, since no test asserts a time.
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

const robertson = { a: '-0.04*a + 1e4*b*c', b: '0.04*a - 1e4*b*c - 3e7*b^2', c: '3e7*b^2' };
const line = { domain: { x: [0, 'pi'] }, grid: 32, boundary: 'no-flux' };

it("solves Robertson's problem, which is not yet stiff at the start", async () => {
  const { fields, plan, steps } = await simulate({
    equations: robertson,
    initial: { a: 1, b: 0, c: 0 },
    time: { end: 1e5 },
  });
  expect([plan.integrator, steps < 500]).toEqual(['radau5', true]);
  // SciPy's LSODA at a tolerance of 1e-12.
  expectWithin(fields.a[0], 1.786592114e-2, 1e-5);
  expectWithin(fields.b[0], 7.274751468e-8, 1e-5);
});

it('solves Van der Pol with μ = 1000', async () => {
  const { fields, steps } = await simulate({
    equations: { u: 'v', v: '1000*(1 - u^2)*v - u' },
    initial: { u: 2, v: 0 },
    time: { end: 2000 },
  });
  expect(steps).toBeLessThan(1500);
  expectNear(fields.u[0], 1.7061677321705, 1e-5); // Hairer and Wanner (1996)
});

it('keeps an explicit method for an oscillator that is not stiff, however long the run', () => {
  const problem = problemOf({
    equations: { u: 'v', v: '(1 - u^2)*v - u' },
    initial: { u: 2, v: 0 },
    time: { end: 1e5 },
  });
  expect(nagumo.explain(problem).plan.integrator).toBe('dopri5');
});

it('gives a fixed step that is far too long for explicit methods to an implicit one', async () => {
  const { fields } = await simulate(
    { equations: { u: '-1e6*(u^3 - cos(t)^3)' }, initial: { u: 1 }, time: { end: 1, every: 1 } },
    { dt: 0.1 },
  );
  expectNear(fields.u[0], Math.cos(1), 1e-5);
});

it('follows Kuramoto-Sivashinsky in far fewer steps than stability would allow an explicit method', async () => {
  const problem = {
    equations: { u: '-u*dx(u) - dxx(u) - dxxxx(u)' },
    domain: { x: [0, '32*pi'] },
    grid: 512,
    boundary: 'periodic',
    initial: { u: 'cos(x/16)*(1 + sin(x/16))' },
    time: { end: 30, every: 30 },
  };
  const { fields, steps } = await simulate(problem);
  expect(steps).toBeLessThan(1000); // 16⁴ × 30/3.3 = 600,000
  expect(
    distance(fields, (await simulate(problem, { integrator: 'etdrk4', dt: 0.01 })).fields),
  ).toBeLessThan(1e-4);
});

it('brings Swift-Hohenberg down from a large start', async () => {
  const problem = {
    equations: { u: '-0.7*u - 2*dxx(u) - dxxxx(u) - u^3' },
    domain: { x: [0, '8*pi'] },
    grid: 128,
    boundary: 'periodic',
    initial: { u: '1000*(cos(x) + 0.3*sin(x/4))' },
    time: { end: 100, every: 100 },
  };
  const { fields, steps } = await simulate(problem);
  expect(steps).toBeLessThan(1500);
  // Rolls of amplitude √(4r/3), to first order in r = 0.3.
  expectWithin(Math.max(...fields.u), Math.sqrt(0.4), 0.01);
});

describe('reactions far stiffer than the diffusion', () => {
  it.each([1, 2])('cost few steps in %d dimensions', async (dimension) => {
    // A fast exchange makes u = v, and both then diffuse at the mean of their rates.
    const { last, steps } = await simulate({
      ...line,
      ...(dimension === 2 && { domain: { x: [0, 'pi'], y: [0, 1] }, grid: [32, 16] }),
      equations: { u: 'laplacian(u) + 1e8*(v^3 - u^3)', v: '0.2*laplacian(v) - 1e8*(v^3 - u^3)' },
      initial: { u: '3 + 2*cos(x)', v: 1 },
      time: { end: 1, every: 1 },
    });
    const mean = onGrid(last, (x) => 2 + Math.exp(-0.6) * Math.cos(x));
    expect(distance(last.fields, { u: mean, v: mean })).toBeLessThan(1e-5);
    expect(steps).toBeLessThan(200);
  });

  it('are noticed when they set in during a run', async () => {
    // No point shows it on its own: the catalyst first has to spread.
    const problem = {
      ...line,
      grid: 1024,
      equations: {
        u: '1e-4*dxx(u) - k*(u - 1)^3 - k*(u - 1)',
        k: 'if(t > 1 and t < 2, 1e7, 0)*source',
        source: '0.5*dxx(source)',
      },
      initial: { u: 0, k: 0, source: 'if(x < 0.002, 100, 0)' },
      time: { end: 20, every: 20 },
    };
    const { fields, steps } = await simulate(problem);
    expect(steps).toBeLessThan(5000);
    expectNear(Math.min(...fields.u), 1, 1e-5);
  });
});

it('hands over to an implicit method when an event makes the system stiff', async () => {
  const { plan, switches, steps, fields } = await simulate({
    equations: { u: '-k*(u^3 - (2 + cos(t))^3)', k: 0 },
    initial: { u: 3, k: 0.01 },
    events: { catalyst: { when: 't > 1', set: { k: 1e7 } } },
    time: { end: 10 },
  });
  expect([plan.integrator, ...switches.map(({ integrator }) => integrator)]).toEqual([
    'dopri5',
    'radau5',
  ]);
  expect(steps).toBeLessThan(10000);
  expectNear(fields.u[0], 2 + Math.cos(10), 1e-5);
});

it('sees that a fixed step will be too long once a reaction has run its course', async () => {
  const problem = {
    ...line,
    equations: { u: 'dxx(u) + 1e4*u*(1 - u)' },
    initial: { u: 0.5 },
    time: { end: 0.1, every: 0.1 },
  };
  expectNear((await simulate(problem, { dt: 0.01 })).fields.u[0], 1, 1e-6);
});

it('keeps a given dt when the problem does not say where its frames go', async () => {
  const { steps } = await simulate({
    equations: { u: '-u' },
    initial: { u: 1 },
    time: { end: 3 },
    solver: { dt: 0.1 },
  });
  expect(steps).toBe(30);
});

it('gives a string with fixed ends to a sine series', async () => {
  const { last } = await simulate({
    ...line,
    boundary: { value: 0 },
    equations: { u: 'v', v: 'dxx(u)' },
    initial: { u: 'sin(3*x)', v: 0 },
    time: { end: 1 },
  });
  expect(
    distance({ u: last.fields.u }, { u: onGrid(last, (x) => Math.cos(3) * Math.sin(3 * x)) }),
  ).toBeLessThan(1e-5);
});
