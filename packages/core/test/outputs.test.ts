import { distance, expectNear, onGrid, problemOf, simulate } from '#test-support';
import { expect, test } from 'vitest';

const OSCILLATOR = {
  equations: { x: 'v', v: '-x' },
  initial: { x: 1, v: 0 },
  outputs: { 'energy (J)': '(x^2 + v^2)/2', lag: 'x - cos(t)' },
  time: { end: 3, every: 1 },
};

test('each frame has the outputs of its own state and time', async () => {
  const { frames } = await simulate(OSCILLATOR, { tolerance: 1e-10 });
  for (const { fields, outputs } of frames) {
    expect(Object.keys(fields)).toEqual(['x', 'v']);
    expectNear(outputs['energy (J)'][0], 0.5, 1e-8);
    expectNear(outputs.lag[0], 0, 1e-8);
  }
});

test.each([
  { space: 'fd' },
  { space: 'fd', nodes: 'vertices' },
  { space: 'spectral' },
  { space: 'chebyshev' },
  { space: 'spline' },
  { space: 'fd', backend: 'js' },
])('outputs hold at the nodes and probes of %o', async (solver) => {
  const { last } = await simulate(
    {
      parameters: { a: 3 },
      equations: { u: 'laplacian(u)' },
      domain: { x: [0, 1], y: [0, 2] },
      grid: [12, 10],
      boundary: { x: { value: 2 }, y: 'no-flux' },
      initial: { u: '2 + sin(pi*x)*cos(pi*y)' },
      outputs: { square: 'u^2', place: 'a*x + y^2 + t' },
      probes: [{ x: 0.3, y: 0.7 }],
      time: { end: 0.01 },
    },
    solver,
  );
  const expected = {
    square: last.fields.u.map((u) => u * u),
    place: onGrid(last, (x, y) => 3 * x + y * y + 0.01),
  };
  expect(distance(last.outputs, expected)).toBeLessThan(1e-12);
  expectNear(last.probes[0].square, last.probes[0].u ** 2, 1e-14);
  expectNear(last.probes[0].place, 1.4, 1e-14);
});

test('outputs are NaN outside a mask', async () => {
  const { last } = await simulate({
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, 4], y: [0, 4] },
    grid: 4,
    boundary: 'no-flux',
    mask: 'x < 2',
    initial: { u: 1 },
    outputs: { place: 'x' },
    time: { end: 0.1 },
  });
  expect([...last.outputs.place.slice(0, 4)]).toEqual([0.5, 1.5, NaN, NaN]);
});

test("outputs may use a tree's quantities, at probes too", async () => {
  const morphology = [
    [1, 3, 0, 0, 0, 2, -1],
    [2, 3, 10, 0, 0, 2, 1],
    [3, 3, 20, 0, 0, 2, 2],
  ];
  const { last } = await simulate({
    equations: { u: 'laplacian(u)' },
    domain: { morphology },
    grid: { spacing: 1 },
    initial: { u: 3 },
    outputs: { scaled: 'u*distance' },
    probes: [{ x: 14, y: 0, z: 0 }],
    time: { end: 0.1 },
  });
  const scaled = last.grid.compartments.distance.map((length) => 3 * length);
  expect(distance(last.outputs, { scaled })).toBeLessThan(1e-9);
  expectNear(last.probes[0].scaled, 42, 1.5 + 1e-9);
});

test('an output cannot take the name of a field, or be used in a formula', () => {
  expect(() => problemOf({ ...OSCILLATOR, outputs: { x: 1 } })).toThrow('cannot be called "x"');
  expect(() => problemOf({ ...OSCILLATOR, outputs: { a: 1, b: 'a' } })).toThrow('"a"');
});

test('frames begin at time.first, and the state at time.start', async () => {
  const from = (first) => simulate({ ...OSCILLATOR, time: { first, end: 3, every: 1 } });
  const { frames } = await from(1.5);
  expect(frames.map(({ time }) => time)).toEqual([1.5, 2.5, 3]);
  expectNear(frames[0].fields.x[0], Math.cos(1.5), 1e-5);
  expect((await from(3)).frames.map(({ time }) => time)).toEqual([3]);
  await expect(from(4)).rejects.toThrow('The first frame cannot be at 4');
});

test('steps that adapt keep within longest-step', async () => {
  const drift = { equations: { x: 1 }, initial: { x: 0 }, time: { end: 100, every: 100 } };
  expect((await simulate(drift)).steps).toBeLessThan(50);
  expect((await simulate(drift, { 'longest-step': 0.5 })).steps).toBeGreaterThanOrEqual(200);
});
