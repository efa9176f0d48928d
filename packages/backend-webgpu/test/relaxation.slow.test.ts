// The systems of Conte, D'Ambrosio and Paternoster, against figures recomputed in double precision.
import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin } from '#test-support';
import { usePage } from './browser.js';

const call = usePage();
const run = (source, solver = {}, set = {}) =>
  call('simulate', source, { backend: 'webgpu', ...solver }, set);

test.each([
  ['wr-picard', 18, 2, 9.0698e-6],
  ['wr-jacobi', 10, 0.85917839, 7.4708e-6],
])('%s relaxes the chain in %d sweeps', async (integrator, sweeps, first, last) => {
  const solver = { integrator, 'sweep-diagnostics': true };
  const { figures, fields } = await run('relaxation-chain', solver, { d: 256 });
  expect(figures.sweeps).toBe(sweeps);
  expectWithin(figures['change in sweep 1'], first, 1e-3);
  // A change is a difference of two rounded values of up to 1, so it has their error.
  expectNear(figures[`change in sweep ${sweeps}`], last, 2 ** -24);
  [0.219512667, 0.1858403887, 0.0852173905].forEach((direct, i) =>
    expectNear(fields.u[i + 1], direct, 3e-6),
  );
  expectWithin(figures['asymptotic factor'], integrator === 'wr-picard' ? 4 / 49 : 2 / 51, 5e-3);
});

test('each sweep reads back one number', async () => {
  const { readBack, figures, frames } = await run('relaxation-lattice');
  const state = frames[0].fields.u.length;
  // Besides the frames: the start of the window, and the loop's checks after 8, 16 and 32 steps.
  expect(readBack / 4).toBeLessThanOrEqual(figures.sweeps + (frames.length + 4) * state);
  expect((readBack / 4) % state).toBe(figures.sweeps);
});

const ONES = { d: 256, 'initial.u': 'if(x > 0.5 and x < d + 0.5, 1, 0)' };

test.each([
  ['wr-jacobi', 'relaxation-chain', 1e-5, 10, ONES],
  ['wr-jacobi', 'relaxation-lattice', 1e-3, 10, {}],
  ['wr-jacobi', 'relaxation-lattice', 1e-5, 14, {}],
  ['wr-picard', 'relaxation-lattice', 1e-3, 23, {}],
  // 17 in double precision. NumPy's float32 takes 18 too: its 17th change is 1.06e-5, not 8.5e-6.
  ['wr-picard', 'relaxation-chain', 1e-5, 18, ONES],
])(
  'from ones, %s on %s reaches %d in %d sweeps',
  async (integrator, name, tolerance, sweeps, set) => {
    const { figures } = await run(name, { integrator, 'sweep-tolerance': tolerance }, set);
    expect(figures.sweeps).toBe(sweeps);
  },
);

// Picard's sweeps amplify rounding before they damp it. NumPy's float32 stalls at a change of 8.9e-5.
test('a tolerance below the rounding of the sweeps ends in an error that names it', async () => {
  const solver = { integrator: 'wr-picard', 'sweep-tolerance': 1e-5, 'sweep-limit': 40 };
  const { failure } = await run('relaxation-lattice', solver);
  expect(failure.message).toMatch(/after 40 sweeps the change was 0\.000.*single precision/);
});

test("Jacobi relaxes Davison's system in 6 sweeps", async () => {
  const { figures, fields } = await run('davison', { 'sweep-diagnostics': true });
  expect(figures.sweeps).toBe(6);
  [9.914e-1, 6.472e-2, 6.088e-3, 5.629e-4, 4.79e-5, 4.352e-6].forEach((change, i) =>
    expectWithin(figures[`change in sweep ${i + 1}`], change, 1e-3),
  );
  expectWithin(fields.y32[0], 9.05328321e-3, 49 * 2 ** -24);
});

test("Picard diverges on Davison's system, and says so", async () => {
  const { failure } = await run('davison', { integrator: 'wr-picard' });
  expect(failure.kind).toBe('computation');
  expect(failure.message).toMatch(/Relaxation diverges .* observed factor of/);
});

/** The heat equation with its factor 1/Δx², on d inner nodes. */
const heat = (d) => ({
  equations: { u: 'laplacian(u)' },
  domain: { x: [0, 1] },
  grid: d + 2,
  boundary: { x: { u: { value: 0 } } },
  initial: { u: 'sin(pi*x)' },
  time: { end: 0.1, every: 0.1 },
  solver: { nodes: 'vertices', integrator: 'wr-jacobi', multistep: 'bdf1', dt: 0.1 / 49 },
});

test.each([
  [15, 84],
  [31, 291],
])('true diffusion on %d nodes takes %d sweeps', async (d, sweeps) => {
  const { figures } = await run(heat(d), { window: 49, 'sweep-tolerance': 1e-5 });
  expectNear(figures.sweeps, sweeps, 1);
});

test('in seven windows the errors of the iteration add up', async () => {
  const { figures, fields } = await run(heat(31), { window: 7, 'sweep-tolerance': 1e-5 });
  const direct = (1 + (0.1 / 49) * (64 * Math.sin(Math.PI / 64)) ** 2) ** -49;
  expectNear(figures.sweeps / 7, 71.3, 1);
  expectWithin(fields.u[16] - direct, 2.8e-4, 0.05);
});

const medium = {
  equations: { u: 'div((1 + u^2)*grad(u))/4 + u - u^3 - v + if(t < 0.3, 1, 0)', v: '(u - v)/2' },
  domain: { x: [0, 8], y: [0, 6] },
  grid: [8, 6],
  boundary: 'no-flux',
  initial: { u: 'cos(x)*sin(y)', v: 0 },
  time: { end: 1, every: 0.5 },
};

test.each([
  ['wr-picard', 'trapezoid'],
  ['wr-jacobi', 'bdf2'],
  ['wr-gauss-seidel', 'adams-moulton3'],
])('%s with %s sweeps a nonlinear medium down to rounding', async (integrator, multistep) => {
  const solver = { integrator, multistep, dt: 0.05, window: 4 };
  const found = await run(medium, solver);
  const expected = await run(medium, { ...solver, backend: 'wasm' });
  expect(found.dispatches).toBeGreaterThan(found.figures.sweeps);
  expect(distance(found.fields, expected.fields)).toBeLessThan(5e-6);
});

test('a small field is swept as far as a large one', async () => {
  const small = { ...heat(7), initial: { u: '1e-5*sin(pi*x)' } };
  const { fields } = await run(small);
  expectWithin(
    fields.u[4],
    1e-5 * (1 + (0.1 / 49) * (16 * Math.sin(Math.PI / 16)) ** 2) ** -49,
    1e-4,
  );
});
