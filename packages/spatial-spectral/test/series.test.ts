import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, onGrid, problemOf, simulate } from '#test-support';

const line = {
  domain: { x: [0, 1] },
  grid: 15,
  time: { end: 0.1, every: 0.1 },
  solver: { space: 'spectral' },
};
const { PI, sin, cos, exp } = Math;

describe.each([
  { nodes: 'centres', integrator: 'krogstad' },
  { nodes: 'centres', integrator: 'dopri5' },
  { nodes: 'vertices', integrator: 'if-rk4' },
  { nodes: 'vertices', integrator: 'dopri5' },
])('constant wall data with %o', (solver) => {
  it.each([
    [{ value: 3 }, { value: 3 }, '3 + sin(pi*x)', (x) => 3 + exp(-0.1 * PI ** 2) * sin(PI * x)],
    [
      { value: 1 },
      { value: -1 },
      '1 - 2*x + sin(pi*x)',
      (x) => 1 - 2 * x + exp(-0.1 * PI ** 2) * sin(PI * x),
    ],
    [
      { derivative: 2 },
      { value: 1 },
      '3 - 2*x + cos(pi*x/2)',
      (x) => 3 - 2 * x + exp(-0.025 * PI ** 2) * cos((PI * x) / 2),
    ],
    [
      { derivative: -1 },
      { derivative: 1 },
      'x + cos(pi*x)',
      (x) => x + exp(-0.1 * PI ** 2) * cos(PI * x),
    ],
  ])('%o and %o hold at nodes and probes', async (lower, upper, initial, exact) => {
    const { last } = await simulate(
      {
        ...line,
        equations: { u: 'dxx(u)' },
        boundary: { 'x-min': lower, 'x-max': upper },
        initial: { u: initial },
        probes: [{ x: 0 }, { x: 0.123 }, { x: 1 }],
      },
      { ...solver, tolerance: 1e-12 },
    );
    expect(distance(last.fields, { u: onGrid(last, exact) })).toBeLessThan(1e-10);
    [0, 0.123, 1].forEach((x, i) => expectNear(last.probes[i].u, exact(x), 1e-10));
  });
});

it.each(['krogstad', 'dopri5'])('applies the fractional Laplacian with %s', async (integrator) => {
  const { last } = await simulate(
    {
      ...line,
      equations: { u: 'fractional_laplacian(u, 1.5)' },
      domain: { x: [0, 'pi'], y: [0, '2*pi'] },
      boundary: { x: 'no-flux', y: 'periodic' },
      initial: { u: 'cos(3*x)*sin(4*y)' },
    },
    { integrator, tolerance: 1e-11 },
  );
  const u = onGrid(last, (x, y) => exp(-0.1 * 5 ** 1.5) * cos(3 * x) * sin(4 * y));
  expect(distance(last.fields, { u })).toBeLessThan(1e-10);
});

describe.each(['rk4', 'etdrk4'])('dealiasing with %s', (integrator) => {
  // On 16 nodes, cos² 5x = (1 + cos 10x)/2 looks like (1 + cos 6x)/2.
  const square = {
    ...line,
    equations: { u: 0, v: 'u^2' },
    domain: { x: [0, '2*pi'] },
    grid: 16,
    boundary: 'periodic',
    initial: { u: 'cos(5*x)', v: 0 },
  };

  it('removes the alias of a product, which is there without it', async () => {
    const clean = await simulate(square, { integrator, dt: 0.1, dealias: true });
    expect(distance({ v: clean.fields.v }, { v: onGrid(clean.last, () => 0.05) })).toBeLessThan(
      1e-15,
    );
    const plain = await simulate(square, { integrator, dt: 0.1 });
    expect(
      distance({ v: plain.fields.v }, { v: onGrid(plain.last, (x) => 0.05 * (1 + cos(6 * x))) }),
    ).toBeLessThan(1e-14);
  });
});

it('carries a Korteweg-de Vries soliton', async () => {
  const { last } = await simulate({
    equations: { u: '-6*u*dx(u) - dxxx(u)' },
    domain: { x: [-20, 20] },
    grid: 256,
    boundary: 'periodic',
    initial: { u: '2/cosh(x + 2)^2' },
    time: { end: 1, every: 1 },
    solver: { tolerance: 1e-8 },
  });
  expect(distance(last.fields, { u: onGrid(last, (x) => 2 / Math.cosh(x - 2) ** 2) })).toBeLessThan(
    1e-6,
  );
});

it.each([
  [
    'dxx(u)',
    { value: 'sin(t)' },
    'needs walls that a constant or a straight line satisfies',
    'chebyshev',
  ],
  ['dx(exp(u))', { value: 0 }, 'exp(u), which is neither even nor odd', 'fd'],
])(
  'declines %s with walls %o, which another space then takes',
  (equation, boundary, reason, taker) => {
    const problem = problemOf({
      ...line,
      equations: { u: equation },
      boundary,
      initial: { u: 0 },
      solver: {},
    });
    const { plan, declined } = nagumo.explain(problem);
    expect(plan.space).toBe(taker);
    expect(declined.find(({ name }) => name === 'spectral').reason).toContain(reason);
  },
);
