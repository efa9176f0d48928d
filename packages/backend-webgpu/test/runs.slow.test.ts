import { describe, expect, test } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import { usePage } from './browser.js';

const call = usePage();
const run = (source, solver = {}, set = {}) =>
  call('simulate', source, { backend: 'webgpu', ...solver }, set);

/** The largest difference over all frames. Nodes outside a mask must be NaN in both. */
function largestGap(found, expected) {
  expect(found.failure).toBeUndefined();
  expect(found.frames.map(({ time }) => time)).toEqual(expected.frames.map(({ time }) => time));
  const numbersOf = ({ frames }) =>
    frames.flatMap(({ fields, probes }) => [fields, ...probes].flatMap(Object.values).flat());
  const others = numbersOf(expected);
  return numbersOf(found).reduce(
    (gap, value, i) => Math.max(gap, Object.is(value, others[i]) ? 0 : Math.abs(value - others[i])),
    0,
  );
}

const excitable = { u: 'laplacian(u) + u - u^3/3 - v', v: '0.08*(u + 0.7 - 0.8*v)' };
const line = {
  equations: excitable,
  domain: { x: [0, 20] },
  grid: 40,
  boundary: 'no-flux',
  initial: { u: '2*exp(-(x - 4)^2) - 1', v: -0.6 },
  time: { end: 2, every: 0.5 },
  solver: { dt: 0.02 },
};
const plane = {
  ...line,
  domain: { x: [0, 12], y: [0, 9] },
  grid: [19, 14],
  initial: { u: 'sin(x)*cos(y)', v: 'normal(0, 0.1)' },
};

const CASES = {
  'a single cell, forced': {
    equations: { u: 'v', v: '(1 - u^2)*v - u + sin(3*t)' },
    initial: { u: 2, v: 0 },
    time: { end: 2, every: 0.5 },
    solver: { dt: 0.02 },
  },
  'a periodic line at order 6': { ...line, boundary: 'periodic', solver: { dt: 0.02, order: 6 } },
  'walls that move in time, on vertices, with probes and outputs': {
    ...line,
    boundary: {
      'x-min': { u: { value: 'sin(t)' } },
      'x-max': { u: { derivative: '-0.5*(u - 1)' } },
    },
    probes: [{ x: 0.3 }],
    outputs: { product: 'u*v + x' },
    solver: { dt: 0.02, nodes: 'vertices' },
  },
  'a stimulus that jumps between frames': {
    ...line,
    equations: { ...excitable, u: `${excitable.u} + if(t > 0.31 and t < 0.77 and x < 5, 2, 0)` },
  },
  'upwinded transport': {
    ...line,
    equations: { u: '0.01*laplacian(u) - dx(u*(1 + v^2))', v: '-v' },
  },
  'fitted differences': { ...line, solver: { dt: 0.02, fitting: 'model' } },
  'unequal steps': { ...line, solver: { 'time-grid': 'chebyshev', steps: 100 } },
  'a plane at order 4, with corners between walls': {
    ...plane,
    boundary: { x: { u: { value: 'cos(y)' } }, y: { u: { derivative: 0.2 } } },
    solver: { dt: 0.02, order: 4 },
  },
  'a mask, with diffusion that varies': {
    ...plane,
    equations: { ...excitable, u: 'div((1 + sin(x)/2 + u^2/4)*grad(u)) + log(2 + u) - v' },
    mask: '(x - 6)^2 + (y - 4)^2 > 5',
    probes: [{ x: 2, y: 2 }],
  },
  'a box in three dimensions': {
    ...line,
    domain: { x: [0, 7], y: [0, 5], z: [0, 6] },
    grid: [9, 6, 7],
    boundary: { x: 'periodic', y: 'no-flux', z: { u: { value: -1 } } },
    initial: { u: 'sin(x + y*z)', v: 0 },
  },
};

describe('whole runs', () => {
  test.each(Object.keys(CASES))('%s agrees with WebAssembly', async (name) => {
    const found = await run(CASES[name], { integrator: 'rk4' });
    const gap = largestGap(found, await run(CASES[name], { integrator: 'rk4', backend: 'wasm' }));
    expect(found.dispatches).toBeGreaterThanOrEqual(4 * found.steps);
    expect(gap).toBeLessThan(1e-5);
  });

  test.each([
    ['euler', (z) => 1 + z],
    ['heun', (z) => 1 + z + z ** 2 / 2],
    ['rk4', (z) => 1 + z + z ** 2 / 2 + z ** 3 / 6 + z ** 4 / 24],
  ])('%s multiplies a mode by its stability polynomial', async (integrator, growth) => {
    const heat = {
      equations: { u: 'laplacian(u)' },
      domain: { x: [0, 8] },
      grid: 8,
      boundary: 'periodic',
      initial: { u: 'cos(pi*x/2)' },
      time: { end: 1, every: 1 },
    };
    const { fields } = await run(heat, { integrator, dt: 0.25 });
    expectWithin(fields.u[0], growth(-2 * 0.25) ** 4, 1e-6);
  });

  test('5000 small steps drift no more than the same steps rounded one operation at a time', async () => {
    const source = {
      ...line,
      equations: { u: '0.013*laplacian(u)' },
      initial: { u: '1 + cos(pi*x/20)' },
    };
    const { frames } = await run(
      { ...source, time: { end: 500, every: 500 } },
      { integrator: 'euler', dt: 0.1 },
    );
    const { fround } = Math;
    let u = Float32Array.from(frames[0].fields.u);
    for (let step = 0; step < 5000; step++) {
      u = u.map((value, i, all) => {
        const difference = fround(
          fround((all[i - 1] ?? value) + (all[i + 1] ?? value)) - 2 * value,
        );
        return value + fround(fround(0.1) * fround(fround(0.052) * difference));
      });
    }
    u.forEach((value, i) => expectNear(frames[1].fields.u[i], value, 2e-6));
  });

  test('an observer sees the state at its own times, between frames', async () => {
    const decay = { equations: { u: '-u' }, initial: { u: 1 }, time: { end: 1, every: 1 } };
    const { recorded } = await run({ ...decay, observe: { record: { every: 0.3 } } }, { dt: 0.02 });
    expect(Object.keys(recorded)).toHaveLength(5);
    for (const [time, u] of Object.entries(recorded)) expectNear(u, Math.exp(-time), 1e-6);
  });

  test('the state goes to the GPU once, and comes back only for frames and checks', async () => {
    const { uploaded, readBack, steps, plan, warnings } = await run({
      ...plane,
      time: { end: 20, every: 10 },
    });
    const stateBytes = 4 * 2 * 19 * 14;
    expect([plan.backend, steps, uploaded]).toEqual(['webgpu', 1000, stateBytes]);
    // Three frames, and checks after 8, 16, … 256 steps.
    expect(readBack).toBe((3 + 6) * stateBytes);
    expect(warnings).toEqual([
      expect.stringMatching(/single precision/),
      expect.stringMatching(/in software/),
    ]);
  });
});

describe('failures', () => {
  const decay = (rate, u) => ({
    parameters: { k: rate },
    equations: { u: '-k*u' },
    initial: { u },
    time: { end: 1, every: 1 },
    solver: { dt: 0.1 },
  });

  test('a value that stops being finite is traced to its step and node', async () => {
    const source = {
      ...line,
      equations: { u: '-1 + 0.001*log(u)' },
      initial: { u: '0.73 + (x - 7.25)^2' },
    };
    const { failure, frames } = await run(source, { integrator: 'euler' });
    const expected = await run(source, { integrator: 'euler', backend: 'wasm' });
    expect(failure.message).toMatch(/^At t = 0.76, u stopped being finite at x = 7.25/);
    expect(failure).toEqual(expected.failure);
    expect(frames).toHaveLength(2);
  });

  test('numbers too large for single precision are refused, and too small ones earn a warning', async () => {
    const failureOf = async (source) => (await run(source)).failure;
    expect((await failureOf(decay(1, 1e40))).message).toMatch(/state .* 1.0e\+40, is too large/);
    expect((await failureOf(decay(1e40, 1))).message).toMatch(
      /coefficient, -?1.0e\+40, is too large/,
    );
    expect((await run(decay(1, 1e-42))).warnings.join()).toMatch(/1.0e-42, is too small/);
  });

  test('a lost device ends the run with an error', async () => {
    const ending = await call('interrupt', line, 'destroy');
    expect(ending).toMatchObject({ frames: 1, kind: 'computation' });
    expect(ending.message).toMatch(/^The GPU failed/);
  });

  test('a run can be aborted between frames, and gives up its device', async () => {
    const ending = await call('interrupt', { ...line, time: { end: 1e5, every: 1e5 } }, 'abort');
    expect(ending).toMatchObject({ frames: 1, message: 'Aborted', deviceEnd: 'destroyed' });
  });
});

describe('a browser without an adapter', () => {
  const callWithout = usePage(['--disable-gpu']);
  test('fails before the first frame, and says what to do', async () => {
    const { frames, failure } = await callWithout('simulate', line, { backend: 'webgpu' });
    expect(frames).toEqual([]);
    expect(failure.message).toMatch(/finds no adapter.*--enable-unsafe-webgpu/);
  });
});

test.each([
  ['rk4', []],
  ['wr-jacobi', [expect.stringMatching(/up to t = 1 are taken again/)]],
])('%s resumes bit for bit', async (integrator, expected) => {
  const { unbroken, resumed, warnings } = await call('resume', line, { integrator }, 2);
  expect(resumed).toEqual(unbroken);
  expect(warnings).toEqual(expected);
});
