import { describe, expect, test } from 'vitest';
import { distance, expectNear, expectWithin, onGrid, simulate } from '#test-support';
import { solveSteady } from './support';

const errorOf = ({ frame }, u) => distance({ u: frame.fields.u }, { u: onGrid(frame, u) });
const interval = (grid) => ({
  domain: { x: [0, 1] },
  grid,
  boundary: { x: { value: 0 } },
  initial: { u: 0 },
});

describe('the linear problem of Owolabi and Pindza (2022)', () => {
  const u = 'dxx(u) - 30*u + (pi^2 + 130)*sin(pi*x)*cos(10*x) + 20*pi*cos(pi*x)*sin(10*x)';
  const errorWith = (nodes, solver) =>
    errorOf(
      solveSteady({ equations: { u }, ...interval(nodes) }, solver),
      (x) => Math.sin(Math.PI * x) * Math.cos(10 * x),
    );

  test.each(['linear', 'newton'])(
    'has the recomputed errors on Chebyshev nodes, by %s',
    (steady) => {
      const solver = { space: 'chebyshev', steady };
      expectWithin(errorWith(13, solver), 1.2e-4, 0.02);
      expectWithin(errorWith(17, solver), 2.298e-7, 0.02);
      expectWithin(errorWith(21, solver), 1.694e-10, 0.02);
      expect(errorWith(33, solver)).toBeLessThan(1e-12);
    },
  );

  test('converges at second order on differences', () => {
    const [coarse, fine] = [100, 200].map((nodes) => errorWith(nodes, { space: 'fd' }));
    expectNear(Math.log2(coarse / fine), 2, 0.05);
  });
});

describe("Bratu's problem", () => {
  const bratu = (lambda, grid) => ({
    equations: { u: `dxx(u) + ${lambda}*exp(u)` },
    ...interval(grid),
  });
  // For λ = 1: the two roots of θ = √2 cosh(θ/4).
  const [lower, upper] = [1.517164599050754, 10.938702772122106];
  const exact = (theta) => (x) =>
    -2 * Math.log(Math.cosh(((x - 0.5) * theta) / 2) / Math.cosh(theta / 4));

  test.each([
    { steady: 'fixed-point' },
    { 'jacobian-solver': 'dense' },
    { 'jacobian-solver': 'krylov' },
    { 'jacobian-solver': 'plain-krylov' },
  ])('is solved on Chebyshev nodes with %o', (solver) => {
    expect(
      errorOf(solveSteady(bratu(1, 24), { space: 'chebyshev', ...solver }), exact(lower)),
    ).toBeLessThan(1e-10);
  });

  test.each(['centres', 'vertices'])('is solved to second order on %s', (nodes) => {
    const [coarse, fine] = [50, 100].map((grid) =>
      errorOf(
        solveSteady(bratu(1, nodes === 'vertices' ? grid + 1 : grid), { space: 'fd', nodes }),
        exact(lower),
      ),
    );
    expectNear(Math.log2(coarse / fine), 2, 0.05);
  });

  test("Newton's method also finds the unstable upper branch", () => {
    const result = solveSteady(
      { ...bratu(1, 60), initial: { u: '4*sin(pi*x)' } },
      { space: 'chebyshev' },
    );
    expect(errorOf(result, exact(upper))).toBeLessThan(1e-9);
  });

  test.each(['newton', 'fixed-point'])(
    'has no solution beyond the fold, where %s fails',
    (steady) => {
      expect(() => solveSteady(bratu(3.6, 40), { space: 'fd', steady })).toThrow(
        expect.objectContaining({
          kind: 'computation',
          message: expect.stringContaining('found no steady state'),
        }),
      );
    },
  );

  test.each(['newton', 'fixed-point'])(
    'is solved as well by %s in units that make it tiny',
    (steady) => {
      const problem = { equations: { u: 'dxx(u) + 1e-12*exp(1e12*u)' }, ...interval(24) };
      const result = solveSteady(problem, { space: 'chebyshev', steady });
      expect(errorOf(result, (x) => 1e-12 * exact(lower)(x))).toBeLessThan(1e-22);
    },
  );

  test('is not taken for a linear problem', () => {
    expect(() => solveSteady(bratu(1, 20), { steady: 'linear' })).toThrow('linear in the fields');
  });
});

test.each([
  ['spectral', 'krylov'],
  ['chebyshev', 'krylov'],
])('a nonlinear problem in 2-D is solved on %s', (space, solver) => {
  const w = 'cos(x)*cos(2*y)';
  const result = solveSteady(
    {
      equations: { u: `laplacian(u) - u - u^3 + 6*${w} + (${w})^3` },
      domain: { x: [0, 'pi'], y: [0, 'pi'] },
      grid: 24,
      boundary: 'no-flux',
      initial: { u: 0 },
    },
    { space },
  );
  expect(result.plan).toMatchObject({ steady: 'newton', 'jacobian-solver': solver });
  expect(errorOf(result, (x, y) => Math.cos(x) * Math.cos(2 * y))).toBeLessThan(1e-10);
});

test.each(['fd', 'spectral'])('a conserved total is kept, on %s', (space) => {
  const result = solveSteady(
    {
      equations: { u: 'dxx(u) + dx(u*sin(x))' },
      domain: { x: [0, '2*pi'] },
      grid: 200,
      boundary: 'periodic',
      initial: { u: 1 },
    },
    { space },
  );
  // exp(cos x)/I₀(1)
  const error = errorOf(result, (x) => Math.exp(Math.cos(x)) / 1.2660658777520084);
  expect(error).toBeLessThan(space === 'fd' ? 1e-3 : 1e-8);
  expectNear(result.frame.fields.u.reduce((a, b) => a + b) / 200, 1, 1e-8);
});

test('a Turing pattern that a run settles into is a steady state', async () => {
  const problem = {
    equations: { u: 'dxx(u) + 0.1 - u + u^2*v', v: '20*dxx(v) + 0.9 - u^2*v' },
    domain: { x: [0, 12] },
    grid: 32,
    boundary: 'no-flux',
    initial: { u: '1 - 0.8*cos(pi*x/6)', v: 0.8 },
    time: { end: 150, every: 150 },
  };
  const { fields } = await simulate(problem, { space: 'spectral', integrator: 'etdrk4', dt: 0.1 });
  expect(Math.max(...fields.u) - Math.min(...fields.u)).toBeGreaterThan(1);
  expect(distance(solveSteady(problem, { space: 'spectral' }).frame.fields, fields)).toBeLessThan(
    1e-8,
  );
});

test("Newton's method goes to the nearest root, and pseudo-time to the one that attracts", () => {
  const rootBy = (steady) =>
    solveSteady({ equations: { u: 'u - u^3' }, initial: { u: 0.1 } }, { steady }).frame.fields.u[0];
  expectNear(rootBy('newton'), 0, 1e-10);
  expectNear(rootBy('pseudo-time'), 1, 1e-10);
});

test('steps in pseudo-time lead out of a minimum of the residual', () => {
  const { frame } = solveSteady({ equations: { u: '2*u - u^3 - 2' }, initial: { u: 1 } });
  expectNear(frame.fields.u[0], -1.7692923542386314, 1e-10);
});

test.each([
  ['dxx(u) + 1', 'linear'],
  ['dxx(u) + 1', 'fixed-point'],
  ['dxx(u) + 1e-9', 'newton'],
  ['dxx(u) + exp(-u)', 'newton'],
])('%s has no steady state without flux, and %s says so', (u, steady) => {
  const problem = { equations: { u }, ...interval(16), boundary: 'no-flux' };
  expect(() => solveSteady(problem, { space: 'fd', steady })).toThrow('found no steady state');
});

test('a wall that changes in time is refused', () => {
  const problem = {
    equations: { u: 'dxx(u)' },
    ...interval(16),
    boundary: { x: { value: 'sin(t)' } },
  };
  expect(() => solveSteady(problem)).toThrow('depends on t');
});

test('a steady state comes with its outputs', () => {
  const source = { equations: { u: 'dxx(u) + 2' }, outputs: { twice: '2*u', slope: 'dx(u)' } };
  const { frame } = solveSteady({ ...source, ...interval(9) }, { space: 'chebyshev' });
  const twice = onGrid(frame, (x) => 2 * x * (1 - x));
  const slope = onGrid(frame, (x) => 1 - 2 * x);
  expect(distance(frame.outputs, { twice, slope })).toBeLessThan(1e-10);
});
