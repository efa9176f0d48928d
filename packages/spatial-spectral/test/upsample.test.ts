import { backend } from '@nagumo/core';
import { upsample } from '@nagumo/spatial-spectral';
import { describe, expect, it, onTestFinished } from 'vitest';
import { distance, nagumo, problemOf } from '#test-support';

const { sin, cos, PI } = Math;
const between = (nodes, lower, upper) => ({ nodes, lower, upper });

/** A function of the unit cube at the nodes of the bases. */
function sample(f, shape, bases) {
  const [xs, ys = [0], zs = [0]] = shape.map((n, axis) => {
    const { nodes } = bases?.[axis] ?? {};
    return Array.from(
      { length: n },
      (_, j) => (nodes === 'centres' ? j + 0.5 : j) / (nodes === 'vertices' ? n - 1 : n),
    );
  });
  return Float64Array.from(zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => f(x, y, z)))));
}

describe.each(['wasm', 'js'])('on %s', (name) => {
  function open() {
    const cell = { equations: { u: 0 }, initial: { u: 0 }, time: { end: 1, every: 1 } };
    const built = nagumo.build(backend, problemOf(cell, { backend: name }));
    onTestFinished(() => built.close());
    return built.value;
  }

  it.each([
    ['a checkerboard', [8, 8], [16, 16], (x, y) => cos(8 * PI * x) * cos(8 * PI * y)],
    ['an odd ring', [7], [10], (x) => 1 + sin(6 * PI * x + 1)],
    [
      'slanted waves',
      [6, 5, 4],
      [9, 5, 12],
      (x, y, z) =>
        sin(2 * PI * (2 * x - 2 * y + z) + 1) +
        cos(6 * PI * x) * sin(2 * PI * y + 1) * cos(4 * PI * z),
    ],
    [
      'the highest sine and cosine',
      [6, 5],
      [15, 8],
      (x, y) => (sin(6 * PI * x) + sin(PI * x)) * cos(4 * PI * y),
      [between('centres', 'odd', 'odd'), between('vertices', 'even', 'even')],
    ],
    [
      'quarter waves beside a ring',
      [5, 4],
      [11, 6],
      (x, y) => cos(4.5 * PI * x) * (cos(4 * PI * y) + sin(2 * PI * y)),
      [between('centres', 'even', 'odd'), 'fourier'],
    ],
  ])('carries %s to a finer grid', (...[, shape, finer, f, bases]) => {
    const values = upsample(open(), { values: sample(f, shape, bases), shape, bases }, finer);
    expect(distance({ values }, { values: sample(f, finer, bases) })).toBeLessThan(1e-13);
  });

  it('refuses a coarser grid, and values that do not fit', () => {
    expect(() => upsample(open(), { values: [1, 2, 3], shape: [3] }, [2])).toThrow(
      /cannot be upsampled/,
    );
    expect(() => upsample(open(), { values: [1, 2], shape: [3] }, [6])).toThrow(/do not fit/);
  });
});
