// The examples of Salkuyeh and Hassanzadeh (2014), against an independent recomputation.
import { nonlinearSolver } from '@nagumo/numerics';
import { describe, expect, test } from 'vitest';
import { expectNear, modelOf, nagumo, runToEnd } from '#test-support';

const { sin, cos, exp, atan } = Math;
const diagonal = (...entries) =>
  entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));

const examples = [
  {
    model: 'roots-sine',
    f: ([x, y]) => [2 * sin(x) + exp(sin(y)), x + sin(y) + 3],
    standIn: ([, y]) => [
      [0, 6 * exp(sin(y))],
      [6, 0],
    ],
    b: 1.1,
    starts: [
      [-1, -0.28],
      [1, 1],
    ],
    root: [-2.744098478568, -0.258780161725],
    oneStage: { 1e-14: [244, 250], 1e-12: [211, 214] },
    singleInner: [264, 268],
    twoStage: [228, 213, 211, 211, 211],
    composite: [132, 127, 127, 127, 127],
    radius: 0.873515,
    beforeNewton: 41,
  },
  {
    model: 'roots-arctangent',
    f: ([x, y]) => [1e9 * atan(x / 1e9) + exp(sin(y)) + 3, x + y - sin(3 * x)],
    standIn: ([, y]) => diagonal(10.25 * exp(sin(y)), 10.25),
    b: 0.75,
    starts: [
      [-2, 2],
      [2, -2],
    ],
    root: [-3.423941192255, 4.173268477851],
    oneStage: { 1e-14: [211, 217], 1e-12: [184, 190] },
    singleInner: [153, 156],
    twoStage: [134, 209, 177, 187, 184],
    composite: [77, 94, 87, 90, 89],
    radius: 0.842233,
    beforeNewton: 51,
  },
  {
    model: 'roots-cosine',
    f: (x) => x.map((value, i) => value + exp(cos(x.slice(0, i + 1).reduce((a, b) => a + b)))),
    standIn: () => diagonal(14, 14, 14, 14, 14),
    b: 0.5,
    starts: [Array(5).fill(-5), Array(5).fill(2)],
    root: [-1.302964001216, -0.673764201554, -0.4652821763, -0.386235747158, -0.368437993444],
    oneStage: { 1e-14: [547, 427], 1e-12: [483, 364] },
    singleInner: [265, 204],
    twoStage: [235, 'stagnation', 235, 'stagnation', 235],
    composite: [133, 265, 133, 265, 133],
    radius: 0.930021,
    beforeNewton: 166,
  },
];

function systemOf({ f, standIn, root: { length: size } }) {
  const rowStarts = Int32Array.from({ length: size + 1 }, (_, row) => row * size);
  const columns = Int32Array.from({ length: size * size }, (_, entry) => entry % size);
  return {
    size,
    residual: (x, result) => result.set(f([...x])),
    standIn: (x) => ({
      size,
      rowStarts,
      columns,
      values: Float64Array.from(standIn([...x]).flat()),
    }),
  };
}

const solverFor = (solver) => nagumo.build(nonlinearSolver, { solver }).value;
const twoStages = (b, steps, more) =>
  solverFor({
    'nonlinear-solver': 'two-stage-relaxation',
    'inner-scale': b,
    'inner-steps': steps,
    ...more,
  });

describe.each(examples)('$model', (example) => {
  const { starts, root, b } = example;
  const system = systemOf(example);
  const solve = (solver, start) => solver.solve(system, Float64Array.from(start));

  test('Newton relaxation takes the expected number of steps', () => {
    for (const [text, counts] of Object.entries(example.oneStage)) {
      const tolerance = Number(text);
      const solver = solverFor({
        'nonlinear-solver': 'newton-relaxation',
        'root-tolerance': tolerance,
      });
      starts.forEach((start, i) =>
        expectNear(solve(solver, start).iterations, counts[i], tolerance < 1e-13 ? 4 : 1),
      );
    }
  });

  test('a second stage only rescales the step', () => {
    const tight = twoStages(b, 1, { 'root-tolerance': 1e-14 });
    starts.forEach((start, i) =>
      expectNear(solve(tight, start).iterations, example.singleInner[i], 4),
    );
    example.twoStage.forEach((expected, i) => {
      const { failure, iterations } = solve(twoStages(b, i + 1), starts[0]);
      if (typeof expected === 'string') expect(failure).toBe(expected);
      else expectNear(failure ? NaN : iterations, expected, 1);
    });
  });

  test("the paper's counts take two updates for one", () => {
    example.composite.forEach((expected, i) => {
      const once = { 'iteration-limit': 1, 'root-tolerance': 1e-300 };
      const [first, second] = [twoStages(b, i + 1, once), twoStages(b, 1, once)];
      const x = Float64Array.from(starts[0]);
      let count = 0;
      for (let residual = 1; residual > 1e-14 && count < 1000; count++) {
        first.solve(system, x);
        residual = second.solve(system, x).residual;
      }
      expectNear(count, expected, 3);
    });
  });

  test('the built-in model finds the root, and Newton takes over for three steps', async () => {
    const solver = { 'newton-below': 1e-2, 'root-diagnostics': true, 'root-tolerance': 1e-14 };
    const { plan, frames, figures } = await runToEnd(modelOf(example.model, {}, solver));
    expect(plan['nonlinear-solver']).toBe('newton-relaxation');
    for (const { fields } of frames) {
      Object.values(fields).forEach(([value], i) => expectNear(value, root[i], 1e-10));
    }
    expectNear(figures['Newton steps'], 3, 1);
    expectNear(figures.iterations - figures['Newton steps'], example.beforeNewton, 1);
    expectNear(figures['asymptotic factor'], example.radius, 1e-5);
  });
});
