import { add, multiply, symbol } from '@nagumo/equations';
import { describe, expect, it } from 'vitest';
import { distance, onGrid, simulate } from '#test-support';
import { openBackend } from './open-backend.js';

const inside = {
  wrap: (i, n) => ((i % n) + n) % n,
  'mirror-face': (i, n) => (i < 0 ? -1 - i : i >= n ? 2 * n - 1 - i : i),
  'mirror-node': (i, n) => (i < 0 ? -i : i >= n ? 2 * n - 2 - i : i),
};

/** out ← w·(below + 2·above) + out/4, with neighbours `reach` slices away along the last axis. */
function smoothing(shape, edge, reach) {
  const edges = shape.map(() => edge);
  const neighbour = (slices) => ({ array: 0, edges, shift: shape.map(() => 0).with(-1, slices) });
  const reads = { below: neighbour(-reach), above: neighbour(reach), out: { array: 1 } };
  const [w, below, above, out] = ['w', 'below', 'above', 'out'].map(symbol);
  const formula = add(multiply(w, add(below, multiply(2, above))), multiply(0.25, out));
  const outputs = [{ array: 1, formula }];
  return { shape, reads: new Map(Object.entries(reads)), scalars: ['w'], outputs };
}

function smoothByHand(slices, edge, reach, [from, to], w) {
  const size = from.length / slices;
  for (let j = 0; j < slices; j++) {
    const [below, above] = [j - reach, j + reach].map((k) => size * inside[edge](k, slices));
    for (let i = 0; i < size; i++) {
      to[j * size + i] = w * (from[below + i] + 2 * from[above + i]) + 0.25 * to[j * size + i];
    }
  }
}

describe('a queue of kernels', () => {
  it.each([
    [[130, 131], 'wrap', [1]],
    [[130, 131], 'mirror-face', [2, 1]],
    [[130, 131], 'mirror-node', [1, 0, 3]],
    [[2000, 9], 'wrap', [1, 2]],
    [[20, 21, 45], 'wrap', [1]],
    [[3, 6000], 'wrap', [1]],
    [[20000], 'wrap', [1]],
    [[8, 8], 'wrap', [1]],
  ])('gives the results of calls in order on %j, %s, reaching %j', (shape, edge, reaches) => {
    const backend = openBackend();
    const queue = backend.queue();
    const kernels = reaches.map((reach) => queue.kernel(smoothing(shape, edge, reach)));
    const arrays = [0, 1].map(() => backend.allocate(shape.reduce((a, b) => a * b)));
    arrays[0].set(arrays[0].map((_, i) => Math.sin(i * i)));
    const expected = arrays.map((array) => Float64Array.from(array));

    for (let call = 0; call < 37; call++) {
      const [which, w] = [call % reaches.length, 0.25 + call / 1000];
      kernels[which].run(arrays, [w]);
      smoothByHand(shape.at(-1), edge, reaches[which], expected, w);
      arrays.reverse();
      expected.reverse();
    }
    queue.finish();
    expect(distance({ ...arrays }, { ...expected })).toBe(0);
  });

  it('puts calls off on a large box, and still brings tiny values to zero', () => {
    const backend = openBackend();
    const queue = backend.queue();
    const kernel = queue.kernel(smoothing([128, 128], 'wrap', 1));
    const [ones, out] = [0, 1].map(() => backend.allocate(128 * 128));
    ones.fill(1);
    kernel.run([ones, out], [1e-300]);
    expect(out[0]).toBe(0);
    queue.finish();
    expect(out[0] / 3e-300).toBeCloseTo(1, 12);
    for (let call = 1; call < 512; call++) kernel.run([ones, out], [1e-300]);
    queue.finish();
    expect(out.every((value) => value === 0)).toBe(true);
  });

  it.each([
    ['euler', (z) => 1 + z],
    ['rk4', (z) => 1 + z + z ** 2 / 2 + z ** 3 / 6 + z ** 4 / 24],
  ])('lets %s damp a wave by its stability function, at every frame', async (integrator, R) => {
    const text = `
      equations: { u: laplacian(u) }
      domain: { x: [0, 128], y: [0, 160] }
      grid: [128, 160]
      boundary: periodic
      initial: { u: sin(pi*x/16 + pi*y/8) }
      time: { end: 5.25, every: 2.625 }`;
    const [dt, kx, ky] = [1 / 8, Math.PI / 16, Math.PI / 8];
    const { frames } = await simulate(text, { space: 'fd', backend: 'wasm', integrator, dt });
    const eigenvalue = 2 * Math.cos(kx) + 2 * Math.cos(ky) - 4;
    expect(frames).toHaveLength(3);
    for (const frame of frames) {
      const amplitude = R(dt * eigenvalue) ** (frame.time / dt);
      const u = onGrid(frame, (x, y) => amplitude * Math.sin(kx * x + ky * y));
      expect(distance(frame.fields, { u })).toBeLessThan(1e-13);
    }
  });
});
