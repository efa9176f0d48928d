import { add, apply, multiply, symbol } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { describe, expect, it } from 'vitest';
import { firstDifference, giveWorkersAHeadStart, openThreads } from './eager-threads.js';
import { openBackend } from './open-backend.js';

const [a, b, w] = ['a', 'b', 'w'].map(symbol);
const sizeOf = (shape) => shape.reduce((product, size) => product * size);

function irregular(backend, length) {
  const array = backend.allocate(length);
  array.forEach((_, i) => (array[i] = Math.sin(i * i + 1)));
  return array;
}

function kernelSpec(shape, reads, formula, output = { array: 1 }) {
  const outputs = [{ ...output, formula }];
  return { shape, reads: new Map(Object.entries(reads)), scalars: ['w'], outputs };
}

/** Reads on both sides of a node, along all axes at once. */
function stencil(shape, edge, reach = 1) {
  const neighbour = (by) => ({
    array: 0,
    shift: shape.map(() => by),
    edges: shape.map(() => edge),
  });
  const formula = apply('sin', add(multiply(w, a), multiply(2, b)));
  return kernelSpec(shape, { a: neighbour(-reach), b: neighbour(reach) }, formula);
}

/** Holds each case's result on several threads against one thread's. Workers must have had a part. */
function expectSameBits(threads, cases, compute) {
  const jobs = giveWorkersAHeadStart();
  const [alone, together] = [openBackend(), openThreads(threads)];
  for (const given of cases) {
    jobs.mockClear();
    const difference = firstDifference(compute(together, given), compute(alone, given));
    expect(difference, JSON.stringify(given)).toBe(-1);
    expect(jobs, JSON.stringify(given)).toHaveBeenCalled();
  }
  expect(together.pool.workersShare).toBeGreaterThan(0);
}

describe('threads give the bits of one thread', () => {
  it('in stencils, cut between rows or within them', () => {
    const cases = [
      [[1001], 'wrap'],
      [[301, 3], 'mirror-face'],
      [[37, 53], 'mirror-node'],
      [[9, 10, 11], 'wrap'],
    ];
    expectSameBits(3, cases, (backend, [shape, edge]) => {
      const arrays = [0, 1].map(() => irregular(backend, sizeOf(shape)));
      backend.kernel(stencil(shape, edge)).run(arrays, [0.3]);
      return arrays[1];
    });
  });

  it.each([2, 3])('in calls that are blocked in time, on %d threads', (threads) => {
    const cases = [
      [[64, 261], 'wrap', 1],
      [[130, 131], 'mirror-face', 2],
      [[20, 21, 45], 'mirror-node', 1],
      [[2000, 9], 'wrap', 1],
    ];
    expectSameBits(threads, cases, (backend, [shape, edge, reach]) => {
      const arrays = [0, 1].map(() => irregular(backend, sizeOf(shape)));
      const queue = backend.queue();
      const kernel = queue.kernel(stencil(shape, edge, reach));
      for (let call = 0; call < 21; call++) kernel.run(arrays.reverse(), [call / 10]);
      queue.finish();
      return arrays[1];
    });
  });

  it('in transforms, forward and back', () => {
    const walls = { nodes: 'vertices', lower: 'even', upper: 'odd' };
    const cases = [
      { shape: [64, 48], bases: ['fourier', 'fourier'] },
      { shape: [13, 10, 9], bases: [walls, 'fourier', 'fourier'] },
    ];
    expectSameBits(3, cases, (backend, spec) => {
      const transform = backend.transform(spec);
      const values = irregular(backend, sizeOf(spec.shape));
      const coefficients = backend.allocate(transform.parts * transform.modes);
      transform.forward(values, coefficients);
      transform.inverse(coefficients, values.fill(0));
      return [...coefficients, ...values];
    });
  });

  it('in products along each axis', () => {
    const [rows, columns] = [47, 45];
    const shape = [columns, columns, columns];
    const entries = Float64Array.from({ length: rows * columns }, (_, i) => Math.cos(i * i));
    const sums = Array.from({ length: rows }, (_, k) =>
      [k, columns - 1 + k].map((source) => ({ source, weight: entries[source] })),
    );
    const maps = {
      dense: { kind: 'dense', rows, columns, entries },
      sparse: { kind: 'sparse', columns, sums, outputs: sums.map((_, k) => columns + k) },
    };
    const cases = [0, 1, 2].flatMap((axis) => Object.keys(maps).map((kind) => [axis, kind]));
    expectSameBits(3, cases, (backend, [axis, kind]) => {
      const output = backend.allocate(rows * columns * columns);
      const product = backend.axisProduct({ shape, axis, map: maps[kind] });
      product.apply(irregular(backend, sizeOf(shape)), output);
      return output;
    });
  });
});

describe('a worker', () => {
  it('has the functions that kernels call out to', () => {
    giveWorkersAHeadStart();
    const backend = openThreads(2);
    const [input, output] = [0, 1].map(() => irregular(backend, 200));
    for (const name of ['erf', 'asin', 'acos', 'atan']) {
      const spec = kernelSpec([200], { a: { array: 0 } }, apply(name, a));
      backend.kernel(spec).run([input, output], [0]);
      expect(
        firstDifference(
          output,
          input.map((x) => operations[name](x)),
        ),
      ).toBe(-1);
    }
    expect(backend.pool.workersShare).toBeGreaterThan(0);
  });

  it('sees memory that was added after it started, and flushes tiny values', () => {
    giveWorkersAHeadStart();
    const backend = openThreads(2);
    const kernel = backend.kernel(kernelSpec([64], { a: { array: 0 } }, multiply(w, a)));
    const ones = backend.allocate(64).fill(1);
    kernel.run([ones, backend.allocate(64)], [1]);
    const far = backend.allocate(1e6).subarray(-64);
    for (let call = 1; call < 500; call++) kernel.run([ones, far], [1e-300]);
    expect([...new Set(far)]).toEqual([1e-300]);
    for (let call = 500; call < 512; call++) kernel.run([ones, far], [1e-300]);
    expect([...new Set(far)]).toEqual([0]);
  });
});

describe('the calling thread keeps to itself', () => {
  it("a kernel that calls a program's function", () => {
    const backend = openThreads(2);
    const calls = [];
    const formula = { kind: 'function', evaluate: (x) => calls.push(x), args: [a] };
    const arrays = [0, 1].map(() => irregular(backend, 200));
    backend.kernel(kernelSpec([200], { a: { array: 0 } }, formula)).run(arrays, [0]);
    expect(calls).toEqual([...arrays[0]]);
    expect(backend.threadsInUse()).toBe(1);
  });

  it.each([
    ['each node updates its own element', true, { array: 0 }, {}],
    ['it reads one half of an array and writes the other', true, { array: 0, offset: 400 }, {}],
    [
      'reads and writes interleave',
      true,
      { array: 0, offset: 20, strides: [1, 40] },
      { strides: [1, 40] },
    ],
    ['a node reads what the next row writes', false, { array: 0, offset: 20 }, {}],
    [
      'a node reads what its neighbour writes',
      false,
      { array: 0, shift: [0, 1], edges: ['wrap', 'wrap'] },
      {},
    ],
    ['it transposes in place', false, { array: 0, strides: [20, 1] }, {}],
    ['all rows write to one', false, { array: 1 }, { strides: [1, 0] }],
  ])(
    'only nodes that depend on each other: where %s, sharing is %s',
    (_, isShared, read, write) => {
      const jobs = giveWorkersAHeadStart();
      const backend = openThreads(2);
      const spec = kernelSpec([20, 20], { a: read }, add(a, w), { array: 0, ...write });
      backend.kernel(spec).run(
        [0, 1].map(() => backend.allocate(800)),
        [1],
      );
      expect(jobs).toHaveBeenCalledTimes(isShared ? 1 : 0);
    },
  );
});
