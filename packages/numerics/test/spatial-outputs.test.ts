import { expect, test } from 'vitest';
import { distance, expectNear, modelOf, onGrid, runToEnd, simulate } from '#test-support';

const { sin, cos, PI } = Math;
const atStart = async (source, solver = {}) => {
  const run = await simulate(
    { ...source, time: { end: 1e-9, every: 1 } },
    { integrator: 'euler', dt: 1e-9, ...solver },
  );
  return { ...run.frames[0], warnings: run.warnings };
};

const plate = {
  equations: { u: 'laplacian(u)', v: '-v' },
  domain: { x: [0, 1], y: [0, 1] },
  grid: 18,
  boundary: { 'x-min': { u: { value: 2 } }, 'x-max': { u: { value: 3 } }, y: 'no-flux' },
  initial: { u: '2 + x + sin(pi*x)*cos(pi*y)', v: 1 },
  outputs: { slope: 'dx(u)', curvature: 'v*laplacian(u)' },
};

async function errorOn(grid, solver) {
  const frame = await atStart({ ...plate, grid }, solver);
  return distance(frame.outputs, {
    slope: onGrid(frame, (x, y) => 1 + PI * cos(PI * x) * cos(PI * y)),
    curvature: onGrid(frame, (x, y) => -2 * PI ** 2 * sin(PI * x) * cos(PI * y)),
  });
}

test.each([
  { space: 'spectral' },
  { space: 'spectral', nodes: 'vertices' },
  { space: 'chebyshev' },
])('outputs have exact derivatives on %j, walls included', async (solver) =>
  expect(await errorOn(20, solver)).toBeLessThan(1e-9),
);

test('and derivatives of order 2 on differences', async () => {
  const [coarse, fine] = [await errorOn(16, { space: 'fd' }), await errorOn(32, { space: 'fd' })];
  expectNear(Math.log2(coarse / fine), 2, 0.05);
});

const line = {
  equations: { u: 'dxx(u)' },
  domain: { x: [0, 8] },
  grid: 8,
  boundary: 'no-flux',
  initial: { u: '5 + x' },
  probes: [{ x: 2 }],
};

test('dx(u) is a slope and no flux at the edge of a mask, and has no value at a probe', async () => {
  const source = { ...line, mask: 'x < 4', outputs: { slope: 'dx(u)' } };
  const { outputs, probes, warnings } = await atStart(source);
  expect([...outputs.slope.slice(0, 5)]).toEqual([0.5, 1, 1, 0.5, NaN]);
  expect(probes[0].slope).toBeNaN();
  expect(warnings.join()).toMatch(/"slope" .* no value at the probes/);
});

test.each([
  ['a wall', { boundary: 'no-flux' }, 1e-10],
  ['a period', { boundary: 'periodic' }, 1e-10],
  ['a mask', { mask: 'x < 2' }, 0.02],
])('a factor of x is not mirrored or wrapped at %s', async (_, edge, most) => {
  const frame = await atStart({
    ...line,
    ...edge,
    domain: { x: [0, 4] },
    grid: 64,
    probes: [],
    initial: { u: '2 + cos(pi*x/2)' },
    outputs: { slope: 'dx(x*u)' },
  });
  const exact = onGrid(frame, (x) => 2 + cos((PI * x) / 2) - ((PI * x) / 2) * sin((PI * x) / 2));
  const inside = edge.mask ? 32 : 64;
  for (let node = 0; node < inside; node++)
    expectNear(frame.outputs.slope[node], exact[node], most);
});

test('a wall that stops a drift has no zero slope, and a warning says so', async () => {
  const source = { ...line, equations: { u: 'dxx(u) - dx(u)' }, outputs: { slope: 'dx(u)' } };
  expect((await atStart(source)).warnings.join()).toMatch(/"slope" is wrong .* beside x-min/);
});

test('a formula in position is differentiated exactly', async () => {
  const { probes } = await atStart({ ...line, outputs: { slope: 'dx(x^5)' } });
  expect(probes[0].slope).toBe(80);
});

test.each([
  ['dx(v)', {}, /"bad" differentiates v along x, where it has no wall conditions/],
  ['mean(u)', {}, /for the outputs, cannot treat mean/],
  ['fractional_laplacian(u, 1)', { space: 'fd' }, /for the outputs, leaves fractional/],
  ['dx(u)', { space: 'fd', wavenumber: 1 }, /for the outputs, .* "bad"/],
])('the output %s is refused with %j', async (bad, solver, message) => {
  await expect(atStart({ ...plate, outputs: { bad } }, solver)).rejects.toThrow(message);
});

test('a space of particles refuses a derivative', async () => {
  const problem = modelOf('front-particles', { 'outputs.slope': 'dx(u)' });
  await expect(runToEnd(problem)).rejects.toThrow(/a space of particles cannot evaluate/);
});

// Zhai, Gui, Zhao and Feng (2014), against an independent sum over the cosines.
test('fractional-allen-cahn has the reference energies, which fall', async () => {
  const set = { grid: 100, 'time.end': 5, 'time.every': 1 };
  const { frames } = await runToEnd(modelOf('fractional-allen-cahn', set, { tolerance: 1e-10 }));
  const energies = frames.map(({ outputs }) => outputs.energy_density.reduce((a, b) => a + b) / 50);
  expectNear(energies[0], 0.3918627, 2e-8);
  expectNear(energies[5], 0.17464697, 2e-8);
  expect(energies).toEqual(energies.toSorted((a, b) => b - a));
});

test('dealiasing does not filter an output', async () => {
  const wave = { boundary: 'periodic', initial: { u: 'cos(pi*x/4)' }, outputs: { quartic: 'u^4' } };
  const frame = await atStart({ ...line, ...wave }, { space: 'spectral', dealias: true });
  const quartic = onGrid(frame, (x) => cos((PI * x) / 4) ** 4);
  expect(distance(frame.outputs, { quartic })).toBeLessThan(1e-12);
});
