import { timeGrid } from '@nagumo/core';
import { expect, it } from 'vitest';
import { expectWithin, nagumo, problemOf, simulate } from '#test-support';

const growth = { equations: { y: 'y' }, initial: { y: 1 }, time: { start: 1, end: 3, every: 2 } };

function innerTimes(solver) {
  const built = nagumo.build(timeGrid, problemOf(growth, solver));
  const times = [];
  for (let t = built.value.next(1); t < 3; t = built.value.next(t)) times.push(t);
  built.close();
  return times;
}

it.each([
  ['uniform', [1.5, 2, 2.5]],
  ['chebyshev', [2 - Math.sqrt(3) / 2, 2, 2 + Math.sqrt(3) / 2]],
  ['graded', [1, 2, 3].map((n) => 1 + (2 * (Math.exp(n / 4) - 1)) / (Math.E - 1))],
])('the %s grid of four steps spans start to end', (name, expected) => {
  expect(innerTimes({ 'time-grid': name, steps: 4 })).toEqual(
    expected.map((t) => expect.closeTo(t, 14)),
  );
});

it('serves any integrator, and leaves room for frames and for dt', async () => {
  const solver = { integrator: 'euler', 'time-grid': 'list', times: [1, 1.25, 2.5] };
  expectWithin((await simulate(growth, solver)).fields.y[0], 1.25 * 2.25 * 1.5, 1e-14);
  const framed = { ...growth, time: { ...growth.time, every: 1 } };
  expectWithin((await simulate(framed, solver)).fields.y[0], 1.25 * 1.75 * 1.5 * 1.5, 1e-14);
  const capped = await simulate(growth, { ...solver, dt: 1 });
  expectWithin(capped.fields.y[0], 1.25 * 1.625 ** 2 * 1.5, 1e-14);
});

it('takes one step if asked to', async () => {
  expect((await simulate(growth, { 'time-grid': 'chebyshev', steps: 1 })).steps).toBe(1);
});

it.each([
  [{ 'time-grid': 'chebyshev' }, /needs "steps"/],
  [{ 'time-grid': 'graded', steps: 2.5 }, /positive whole number/],
  [{ 'time-grid': 'list' }, /needs "times"/],
  [{ 'time-grid': 'list', times: [2, 1.5] }, /1\.5 is out of order/],
  [{ 'time-grid': 'list', times: [2, 4] }, /from 1 to 3, and 4 is not/],
  [{ 'time-grid': 'list', times: [2], steps: 3 }, /steps: 3/],
  [{ steps: 3 }, /steps: 3/],
  [{ integrator: 'theta', theta: 1.5, dt: 1 }, /between 0 and 1/],
  [{ integrator: 'iterated-cn', sweeps: 0 }, /positive whole number/],
  [{ integrator: 'iterated-cn', sweeps: 2, 'sweep-tolerance': 1e-6 }, /not both/],
  [{ integrator: 'iterated-cn', 'damped-steps': 2 }, /needs dt/],
  [{ integrator: 'theta', dt: 0.1, 'damped-steps': 1.5 }, /whole number/],
  [{ integrator: 'predictor-corrector', 'stability-guard': true, dt: 1 }, /only with/],
])('refuses %o', (solver, message) => {
  expect(() => nagumo.explain(problemOf(growth, solver))).toThrow(message);
});

// Euler's method on u′ = −10u is stable up to a step of 0.2.
it.each([
  [{ 'time-grid': 'uniform', steps: 5 }, undefined],
  [{ 'time-grid': 'uniform', steps: 4 }, 0.25],
  [{ 'time-grid': 'chebyshev', steps: 5 }, 0.38], // sin(π/8)
  [{ 'time-grid': 'chebyshev', steps: 4 }, 0.43], // sin(π/3)/2
  [{ 'time-grid': 'graded', steps: 5 }, 0.29], // (e − e^0.8)/(e − 1)
  [{ 'time-grid': 'list', times: [0.1, 0.3] }, 0.7],
  [{ 'time-grid': 'list', times: [0.6, 0.8] }, 0.6],
  [{ 'time-grid': 'list', times: [0.1, 0.3], dt: 0.1 }, undefined],
])('weighs the longest step of %j against the stability limit', async (grid, longest) => {
  const decay = { equations: { u: '-10*u' }, initial: { u: 1 }, time: { end: 1, every: 1 } };
  const { warnings } = await simulate(decay, { integrator: 'euler', ...grid });
  expect(warnings).toEqual(
    longest ? [`dt = ${longest} is beyond the stability limit, about 0.2.`] : [],
  );
});
