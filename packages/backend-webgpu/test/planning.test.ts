// What can be told without a GPU. The slow suite runs the shaders.
import { wasm } from '@nagumo/backend-wasm';
import { createWebgpu, webgpu } from '@nagumo/backend-webgpu';
import { createSolver } from '@nagumo/core';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { describe, expect, test } from 'vitest';
import { nagumo, problemOf } from '#test-support';

const fisher = {
  equations: { u: 'laplacian(u) + u*(1 - u)' },
  domain: { x: [0, 16] },
  grid: 16,
  boundary: 'no-flux',
  initial: { u: 'exp(-x)' },
  time: { end: 1, every: 1 },
};
const onGpu = { backend: 'webgpu', dt: 0.1 };
const explain = (changes, solver) => nagumo.explain(problemOf({ ...fisher, ...changes }, solver));

describe('the resolver', () => {
  test('never chooses it unasked, even if there is no other backend', () => {
    const reason = 'is single precision, so it runs only when asked for';
    expect(explain({}, {}).declined).toContainEqual({ role: 'backend', name: 'webgpu', reason });
    const alone = createSolver([webgpu, finiteDifferences, rungeKutta]);
    expect(() => alone.explain(problemOf(fisher))).toThrow(reason);
  });

  test('leaves it out of the reasons why something else does not fit', () => {
    const attempt = () =>
      createSolver([wasm, webgpu, finiteDifferences, rungeKutta]).explain(
        problemOf({ ...fisher, equations: { u: 'mean(u)' } }),
      );
    expect(attempt).toThrow(/No method fits/);
    expect(attempt).not.toThrow(/webgpu/);
  });

  test('gives it differences and Runge-Kutta steps, with a warning', () => {
    const { plan, warnings } = explain({}, onGpu);
    expect(plan).toMatchObject({ backend: 'webgpu', space: 'fd', integrator: 'rk4' });
    expect(warnings).toEqual([expect.stringMatching(/single precision/)]);
  });

  test('warns if the roundings of very many steps can add up', () => {
    expect(explain({}, { ...onGpu, dt: 1e-6 }).warnings.join()).toMatch(
      /may lose up to 0.06 times/,
    );
  });

  test.each([
    [{ integrator: 'dopri5' }, 'integrator dopri5: cannot run on the backend webgpu'],
    [{ integrator: 'etdrk4' }, 'integrator etdrk4: cannot run on the backend webgpu'],
    [{ integrator: 'cnab2' }, 'integrator cnab2: cannot run on the backend webgpu'],
    [{ space: 'spectral' }, 'space spectral: cannot run on the backend webgpu'],
    [{ space: 'fd', fitting: 'estimate' }, 'fitting: estimate cannot run on a GPU'],
    [{ dt: undefined }, /needs dt \(it is stable up to about 0\.\d+\)/],
    [{ dt: undefined, integrator: 'wr-jacobi' }, /wr-jacobi: .* needs dt/],
  ])('declines %o by name', (solver, reason) => {
    expect(() => explain({}, { ...onGpu, ...solver })).toThrow(reason);
  });

  test.each([
    ['noise', { noise: { u: 0.1 } }],
    ['events', { events: { reset: { when: 'u > 0.9', set: { u: 0 } } } }],
    ['a JavaScript function', { equations: { u: ({ u }) => -u } }],
  ])('declines %s', (what, changes) => {
    expect(() => explain(changes, onGpu)).toThrow(
      new RegExp(`backend webgpu: cannot \\w+ ${what}`),
    );
  });
});

describe('in Node', () => {
  function firstFrame(importPackage) {
    const solver = createSolver([createWebgpu(importPackage), finiteDifferences, rungeKutta]);
    return solver.run(problemOf(fisher, onGpu))[Symbol.asyncIterator]().next();
  }

  test('a package that does not load is told apart from one that is missing', async () => {
    const broken = () => Promise.reject(new Error('libvulkan.so.1: no such file\n at line 1'));
    await expect(firstFrame(broken)).rejects.toThrow(
      'failed to load (libvulkan.so.1: no such file)',
    );
  });

  test("a grid beyond the adapter's largest buffer is refused", async () => {
    const limits = { maxBufferSize: 2 ** 20, maxStorageBufferBindingSize: 32 };
    const nothing = () => undefined;
    const lost = new Promise(nothing);
    const device = {
      limits,
      lost,
      createBuffer: nothing,
      createBindGroupLayout: nothing,
      destroy: nothing,
    };
    const adapter = { info: {}, limits, requestDevice: async () => device };
    const dawn = { create: () => ({ requestAdapter: async () => adapter }) };
    await expect(firstFrame(async () => dawn)).rejects.toThrow(/grid is too large: .* on the GPU/);
  });

  test('without an adapter it names the driver to install', async () => {
    const dawn = { create: () => ({ requestAdapter: async () => null }) };
    await expect(firstFrame(async () => dawn)).rejects.toThrow(/no adapter.*Vulkan driver/);
  });
});
