import { createSolver } from '@nagumo/core';
import { densityTensor } from '@nagumo/density-tensor';
import { explainPopulation } from '@nagumo/numerics';
import { expect, test } from 'vitest';
import { modelOf, nagumo, problemOf } from '#test-support';
import { cell, solve } from './support';

const spread = 'u: "normal(0, 1)"';
const relaxing = (more = '') => cell('u: -u', 'u: 1', spread, undefined, more);
const absorbing = 'bounds: { u: [null, 2] }\nboundary: { u-max: { value: 0 } }';
const four = cell(
  'a: tanh(a + b*c + d), b: -b, c: -c, d: -d',
  'b: 1, c: 1, d: 1',
  'a: 0, b: 0, c: 0, d: 0',
);

test.each([
  [cell('u: mean(u) - u', 'u: 1', spread), {}, /mean\(u\) couples/],
  [relaxing('events: { spike: { when: u > 1, set: { u: 0 } } }'), {}, /no events/],
  [four, {}, /cannot separate tanh\(a \+ b\*c \+ d\)/],
  [cell('u: -u, v: -v', 'u: 1', 'u: 0, v: 1'), {}, /reaches v/],
  [cell('u: -u, v: u', 'u: 1', 'u: 0, v: 1', undefined, 'bounds: { v: [0, 2] }'), {}, /pile up/],
  [relaxing('bounds: { u: [0, 2] }'), { 'tensor-form': 'deletion' }, /cannot reflect u/],
  [cell('u: -u', 'u: 1', 'u: 0'), { 'tensor-form': 'penalty' }, /give u a spread/],
  [cell('u: sin(t) - u', 'u: 1', spread), { stationary: true }, /depend on t/],
  [cell('u: u^3', 'u: 1', 'u: 5'), {}, /do not stay finite/],
  [cell('u: -log(u)', 'u: 0.1', 'u: 1'), { box: [-1, 2] }, /log\(u\) is not finite/],
  [relaxing(), { stationary: true, 'time-nodes': 10 }, /no time axis/],
  [relaxing(absorbing), { 'tensor-form': 'deletion' }, /take no data for u/],
  [relaxing(absorbing), { stationary: true }, /data that are not all 0/],
  [relaxing(absorbing), { box: [-5, 1] }, /box cannot be/],
  [relaxing(absorbing), { population: 'monte-carlo' }, /boundary/],
  [cell('u: -u', '', spread, undefined, absorbing), {}, /need noise in u/],
  [relaxing(absorbing.replace('u-max', 'u')), {}, /no bound at "u-min"/],
  [relaxing(absorbing.replace('u-max', 'w-max')), {}, /"w" is not a field/],
  [relaxing(absorbing.replace('{ value: 0 }', 'periodic')), {}, /one condition on the density/],
  [relaxing(absorbing.replace('value: 0', 'value: 0, derivative: 1')), {}, /one condition/],
  [relaxing('bounds: { u: [0, 1] }\nboundary: { u: no-flux, u-min: no-flux }'), {}, /two cond/],
  [
    `${four.replace('tanh(a + b*c + d)', 'b')}outputs: { o: a + b > c + d }`,
    {},
    /in an output, and integrates over at most 3/,
  ],
  [relaxing(), { tolerance: 1e-8 }, /no tolerance below/],
  [relaxing(), { box: [1, -1] }, /box cannot be/],
  [relaxing(), { box: [20, 30] }, /misses the start of u/],
  [relaxing(), { 'tensor-rank': 2.5 }, /tensor-rank cannot be/],
  [relaxing(), { 'tensor-form': 'penalty', 'tensor-rank': 200, 'box-nodes': 200 }, /no memory/],
])('the tensor refuses case %#, and says why', async (text, solver, reason) => {
  await expect(async () => solve(text, solver)).rejects.toThrow(reason);
});

test.each([
  [cell('u: -u^3', 'u: 1', spread), /equation of u is not linear/],
  [cell('u: -u', 'u: u', spread), /noise of u depends/],
  [cell('u: -u', 'u: 1', 'u: random()'), /start of u is not normal/],
  [relaxing('bounds: { u: [0, 2] }'), /bounds/],
  [relaxing('outputs: { cube: u^3 }'), /cube is not/],
])('the moment equations decline case %#', async (text, reason) => {
  await expect(solve(text, { population: 'moments' })).rejects.toThrow(reason);
});

test('a box that is too tight is named, and the reported error covers the true one', async () => {
  const text = cell('u: -u', 'u: sqrt(2)', 'u: "normal(0, 0.5)"', 'end: 4, every: 4');
  const { last, warnings } = await solve(text, { box: [-3, 3] });
  expect(warnings.join()).toMatch(/box is too tight/);
  const error = Math.abs(last.variance.u - (1 - 0.75 * Math.exp(-8)));
  expect(error).toBeGreaterThan(0.005);
  expect(error).toBeLessThan(last.errors.variance.u);
});

test('too low a rank is named, and the reported error covers the true one', async () => {
  const text = cell('u: -u', 'u: 1', 'u: "normal(2, 0.5)"');
  const { last, warnings } = await solve(text, { 'tensor-rank': 3 });
  expect(warnings.join()).toMatch(/not settled at rank 3/);
  expect(Math.abs(last.mean.u - 2 / Math.E)).toBeLessThan(last.errors.mean.u);
});

test('a run of one cell refuses the walls of a population by name', () => {
  expect(() => nagumo.explain(problemOf(relaxing(absorbing)))).toThrow(/honours "boundary"/);
});

test('the tensor needs no other plug-in', () => {
  const { plan } = explainPopulation(createSolver([densityTensor]), problemOf(relaxing()));
  expect(plan.population).toBe('tensor');
});

const methodFor = (problem) => explainPopulation(nagumo, problem).plan.population;

test('the resolver takes the tensor for a long run of one field, and not for a narrow oscillator', () => {
  expect(methodFor(problemOf(cell('u: u - u^3', 'u: 0.5', spread, 'end: 2000, every: 100')))).toBe(
    'tensor',
  );
  const narrow = cell(
    'x: v, v: (1 - x^2)*v - x',
    'v: 0.1',
    'x: "normal(2, 0.1)", v: "normal(0, 0.1)"',
    'end: 200, every: 1',
  );
  expect(methodFor(problemOf(narrow))).not.toBe('tensor');
  expect(methodFor(modelOf('bead-chain-3'))).toBe('moments');
});
