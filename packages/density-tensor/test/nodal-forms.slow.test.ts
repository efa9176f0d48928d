// Sun and Kumar's own objective, against their figures and an independent implementation of it.
import { expect, test } from 'vitest';
import { expectNear, expectWithin, modelOf, populate, problemOf } from '#test-support';
import { cell, chebyshevNodes, pointwise, solve, tensor } from './support';

const penalty = { ...tensor, 'tensor-form': 'penalty' };
const ring = (solver) =>
  modelOf('ring-oscillator', {}, { ...penalty, box: [-4, 4], 'box-nodes': 29, ...solver });

test.each(['penalty', 'deletion'])(
  'the oscillator reaches its ring at rank 13, with walls by %s',
  (form) => {
    const { members, densityAt } = pointwise(ring({ 'tensor-form': form, 'tensor-rank': 13 }));
    const nodes = chebyshevNodes(-4, 4, 29);
    const squares = nodes.flatMap((x) =>
      nodes.map((v) => {
        const energy = (x * x + v * v) / 2;
        const stationary = Math.exp(-5 * (-0.5 * energy + 0.125 * energy ** 2)) / 169.438354;
        return (densityAt(20, x, v) - stationary) ** 2;
      }),
    );
    expect(members.figures()['nodal residual']).toBeLessThan(1e-3);
    expect(squares.reduce((a, b) => a + b) / squares.length).toBeLessThan(2e-7);
    expectWithin(members.moments(true).covariance[0], 2.02966594, 0.02);
    expectNear(members.figures().mass, 1, 5e-4);
  },
);

test.each([
  [5, 2.9e-3],
  [9, 1.1e-3],
])('at rank %d its residual is near %d', async (rank, expected) => {
  const { last } = await populate(ring({ 'tensor-rank': rank }));
  expect(Math.abs(Math.log2(last.figures['nodal residual'] / expected))).toBeLessThan(1);
});

test('a sheared Gaussian is right at every node of space and time', () => {
  const text = cell(
    'x: (y - x)/2, y: -y/2',
    'x: 1, y: 1',
    'x: "normal(0, 1)", y: "normal(0, 1)"',
    'end: 4',
  );
  const { densityAt } = pointwise(
    problemOf(text, {
      ...penalty,
      box: [-6, 6],
      'box-nodes': 33,
      'time-nodes': 12,
      'tensor-rank': 10,
    }),
  );
  const nodes = chebyshevNodes(-6, 6, 33);
  let largest = 0;
  for (const t of chebyshevNodes(1e-12, 4, 12)) {
    const [xx, xy] = [1.5 - ((1 + t) * Math.exp(-t)) / 2, -Math.expm1(-t) / 2];
    const determinant = xx - xy * xy;
    for (const x of nodes) {
      for (const y of nodes) {
        const exponent = (x * x - 2 * xy * x * y + xx * y * y) / (2 * determinant);
        const exact = Math.exp(-exponent) / (2 * Math.PI * Math.sqrt(determinant));
        largest = Math.max(largest, Math.abs(densityAt(t, x, y) - exact));
      }
    }
  }
  expect(largest).toBeLessThan(5e-4);
});

test('at rank 11 the dumbbell has a tiny residual and poor moments, and the run says so', async () => {
  const grid = { box: [-8, 8], 'box-nodes': 55, 'time-nodes': 30 };
  const { last, warnings } = await populate(
    modelOf('dumbbell', {}, { ...penalty, ...grid, 'tensor-rank': 11, 'tensor-sweeps': 15 }),
  );
  expect(last.figures['nodal residual']).toBeLessThan(8e-5);
  expectWithin(last.variance.q1, 3.114, 0.25);
  expectWithin(last.covariance[1], 1.036, 0.25);
  expectWithin(last.variance.q2, 1.033, 0.25);
  expect(Math.abs(last.variance.q1 - 3.114)).toBeLessThan(last.errors.variance.q1);
  expect(warnings.join()).toMatch(/not settled/);
});

test('differences in time are of second order', async () => {
  async function errorWith(count) {
    const solver = { 'time-differences': true, 'time-nodes': count, 'tensor-rank': 12 };
    const { last } = await solve(
      cell('u: -u', 'u: 1', 'u: "normal(1, 0.7)"', 'end: 1, every: 1'),
      solver,
    );
    return Math.abs(last.mean.u - Math.exp(-1));
  }
  const order = Math.log2((await errorWith(11)) / (await errorWith(21)));
  expectNear(order, 2, 0.3);
});
