import { add, apply, multiply, symbol } from '@nagumo/equations';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { kernelChecks } from '../../conformance/src/backend/kernel-checks.js';
import { wasm } from '../src/index.js';
import { emit } from '../src/kernels/emit.js';
import { translate } from '../src/kernels/translate.js';
import { openBackend } from './open-backend.js';

const [u, v] = ['u', 'v'].map(symbol);

function inPlace(shape, formula, reads = {}) {
  const allReads = new Map(Object.entries({ u: { array: 0 }, ...reads }));
  return { shape, reads: allReads, scalars: [], outputs: [{ array: 0, formula }] };
}

describe('kernels in WebAssembly', () => {
  for (const check of kernelChecks(() => openBackend())) it(check.name, () => check.run());

  it('has code of the same size for any grid', () => {
    const neighbour = { array: 1, shift: [1, -1], edges: ['wrap', 'mirror-face'] };
    const tokens = (n) =>
      emit(translate(inPlace([n, n], add(u, v), { v: neighbour }))).split(/\s+/).length;
    expect(tokens(4096)).toBe(tokens(32));
  });

  it('computes a function of the row once a row, and of no node once a call', () => {
    const evaluate = vi.fn((x) => 2 * x);
    const doubled = (name) => ({ kind: 'function', evaluate, args: [symbol(name)] });
    const reads = { y: { array: 1, strides: [0, 1] }, t: { array: 1, strides: [0, 0] } };
    const backend = openBackend();
    const [values, rows] = [backend.allocate(60), backend.allocate(3)];
    rows.set([1, 2, 3]);
    backend
      .kernel(inPlace([20, 3], add(u, doubled('y'), doubled('t')), reads))
      .run([values, rows], []);
    expect([values[0], values[39], values[59]]).toEqual([4, 6, 8]);
    expect(evaluate).toHaveBeenCalledTimes(3 + 1);
  });

  it('brings a decaying field to zero instead of leaving it subnormal', () => {
    const backend = openBackend();
    const values = backend.allocate(9);
    values.set([1e-300, -1e-310, 1e-320, 1e-200, NaN, 1e-310, 1e-310, 1e-310, 1e-310]);
    const kernel = backend.kernel(inPlace([5], multiply(u, 0.99)));
    for (let call = 0; call < 512; call++) kernel.run([values], []);
    expect([...values.subarray(0, 3)]).toEqual([0, 0, 0]);
    expect(values[3] / (1e-200 * 0.99 ** 512)).toBeCloseTo(1, 12);
    expect([...values.subarray(4, 6)]).toEqual([NaN, 1e-310]);
  });
});

describe('the memory of a run', () => {
  it('works above 2 GiB, also with accesses that far apart', () => {
    const backend = openBackend();
    const far = 2 ** 28 + 1000;
    const huge = backend.allocate(far + 64);
    const high = backend.allocate(22);
    const ramp = Array.from({ length: 22 }, (_, i) => i);
    huge.set(ramp, far);
    huge.fill(100, 0, 22);
    const reads = {
      u: { array: 1 },
      v: { array: 1, offset: far, shift: [1, 0], edges: ['wrap', undefined] },
    };
    backend.kernel(inPlace([11, 2], add(u, v), reads)).run([high, huge], []);
    expect(high.byteOffset).toBeGreaterThan(2 ** 31);
    expect([...high]).toEqual(ramp.map((i) => 100 + (i % 11 === 10 ? i - 10 : i + 1)));
  });

  it('refuses more than 4 GiB', () => {
    expect(() => openBackend().allocate(2 ** 29)).toThrow(/4 GiB/);
  });

  it('keeps large arrays out of step with each other in the cache', () => {
    const backend = openBackend();
    const phases = Array.from({ length: 8 }, () => backend.allocate(4096).byteOffset % 4096);
    expect(new Set(phases).size).toBe(8);
  });

  it('passes to the next run as zeros, out of reach of the last one', () => {
    const first = openBackend();
    const stale = first.allocate(1000).fill(7);
    const kernel = first.kernel(inPlace([1000], apply('exp', u)));
    kernel.run([stale], []);
    first.close();

    const second = openBackend();
    const fresh = second.allocate(1000);
    expect(fresh.buffer).toBe(stale.buffer);
    expect(fresh.every((value) => value === 0)).toBe(true);
    expect(() => kernel.run([stale], [])).toThrow(/has ended/);
    expect(() => first.allocate(1)).toThrow(/has ended/);
  });

  it('is not shared by runs that are open together', () => {
    openBackend().close();
    const [first, second] = [openBackend(), openBackend()];
    const kernel = first.kernel(inPlace([4], u));
    expect(() => kernel.run([second.allocate(4)], [])).toThrow(/this run's/);
    expect(() => kernel.run([new Float64Array(4)], [])).toThrow(/this run's/);
  });
});

describe('the provider', () => {
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });
  const verdict = () => wasm.providers[0].check({ problem: { axes: [], fields: [], solver: {} } });

  it('accepts this engine', () => {
    expect(verdict()).toMatchObject({ cost: 1, facts: { threads: 1 } });
  });

  it('declines an engine without WebAssembly', () => {
    vi.stubGlobal('WebAssembly', undefined);
    expect(verdict().declined).toMatch(/no WebAssembly$/);
  });

  it('declines an engine without SIMD', () => {
    vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
    expect(verdict().declined).toMatch(/SIMD/);
  });

  it('declines an engine without shared memory', async () => {
    vi.resetModules();
    const { missingFeature } = await import('../src/support.js');
    vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
      throw new TypeError('shared memory is disabled');
    });
    vi.resetModules(); // so that later files do not get this copy, which remembers the answer
    expect(missingFeature()).toMatch(/shared/);
  });
});
