import { nonlinearSolver } from '@nagumo/numerics';
import { expect, test } from 'vitest';
import { expectNear, nagumo, simulate } from '#test-support';

function solve(system, guess, solver) {
  const x = Float64Array.from(guess);
  return { x, ...nagumo.build(nonlinearSolver, { solver }).value.solve(system, x) };
}
const scalar = (f) => ({ size: 1, residual: ([x], result) => void (result[0] = f(x)) });

/** tridiag(−1, 2, −1) x = (0, 0, 0, 5), whose solution is (1, 2, 3, 4). */
const chain = {
  size: 4,
  residual: (x, f) => x.forEach((v, i) => (f[i] = 2 * v - (x[i - 1] ?? 0) - (x[i + 1] ?? 5))),
};
const relaxation = { 'nonlinear-solver': 'newton-relaxation', 'root-diagnostics': true };

test.each([
  [{ 'root-splitting': 'jacobi' }, Math.cos(Math.PI / 5)],
  [{ 'root-splitting': 'gauss-seidel' }, Math.cos(Math.PI / 5) ** 2],
  [{ 'root-splitting': 'jacobi', blocks: 'x1 x2, x3 x4' }, 2 / 3],
  [{ blocks: 'x3 x4, x1 x2', 'newton-steps': 2 }, 4 / 9],
  // Many inner sweeps by points solve each block.
  [
    { 'nonlinear-solver': 'two-stage-relaxation', blocks: 'x1 x2, x3 x4', 'inner-steps': 12 },
    4 / 9,
  ],
  [
    {
      'nonlinear-solver': 'two-stage-relaxation',
      blocks: 'node',
      'inner-steps': 3,
      'root-splitting': 'jacobi',
    },
    Math.cos(Math.PI / 5) ** 3,
  ],
])('the splitting %j has its classical factor', (options, factor) => {
  const { x, failure, asymptoticFactor } = solve(chain, [0, 0, 0, 0], {
    ...relaxation,
    ...options,
  });
  expect(failure).toBeUndefined();
  x.forEach((value, i) => expectNear(value, i + 1, 1e-11));
  expectNear(asymptoticFactor, factor, 1e-5);
});

test("a program's own splitting needs no Jacobians, and its identities are checked", () => {
  // f = x³ − 8 with F = y³ + x − y − 8, whose factor at the root is 1/(1 − 3·2²).
  const outer = ([x], [y], f) => void (f[0] = y ** 3 + x - y - 8);
  const system = { ...scalar((x) => x ** 3 - 8), splitting: { outer } };
  const { x, asymptoticFactor } = solve(system, [3], { ...relaxation, 'newton-steps': 3 });
  expectNear(x[0], 2, 1e-12);
  expectNear(asymptoticFactor, 1 / 11, 1e-5);

  const withSplitting = (splitting) => () => solve({ ...system, splitting }, [3], relaxation);
  expect(withSplitting({ outer: (_x, [y], f) => void (f[0] = y) })).toThrow(/F\(x, x\) = f\(x\)/);
  const inner = (point, _y, _z, f) => outer(point, point, f);
  expect(withSplitting({ outer, inner })).toThrow(/G\(x, y, y\) = F\(x, y\)/);
});

test('damping brings Newton home from where its full steps diverge', () => {
  expect(solve(scalar(Math.atan), [2], { 'nonlinear-solver': 'newton' }).failure).toBeDefined();
  expectNear(solve(scalar(Math.atan), [2], {}).x[0], 0, 1e-12);
});

test.each([1e-20, 1, 1e20])('equations of size %d have the same root', (size) => {
  const { x, failure } = solve(
    scalar((v) => size * (v * v - 2)),
    [5],
    {},
  );
  expect(failure).toBeUndefined();
  expectNear(x[0], Math.SQRT2, 1e-12);
});

test('a small residual near a small root does not end the search', () => {
  expectNear(
    solve(
      scalar((v) => v * v - 1e-14),
      [1],
      {},
    ).x[0],
    1e-7,
    1e-10,
  );
});

test('each way to fail is named, and a run reports it in place of a result', async () => {
  const failureOf = (constraints, solver) =>
    simulate({ constraints, initial: { p: 1 } }, solver).catch((error) => error.message);
  const coupled = { p: '2*q + 1', q: '2*p' };
  const jacobi = { 'nonlinear-solver': 'newton-relaxation', 'root-splitting': 'jacobi' };
  expect(await failureOf(coupled, jacobi)).toMatch(/had not converged .* observed factor 2\.00/);
  expect(await failureOf(coupled, { ...jacobi, 'iteration-limit': 2000 })).toMatch(/not finite/);
  expect(await failureOf({ p: { zero: 'q' }, q: { zero: 'p' } }, jacobi)).toMatch(/singular/);
  expect(await failureOf({ p: { zero: 'p^2 + 2' } }, {})).toMatch(/^No root was found/);
  expect(await failureOf(coupled, { 'inner-scale': 2 })).toMatch(/none is in use/);
  expect(await failureOf(coupled, { 'iteration-limit': 0.5 })).toMatch(/whole number/);
});

test.each([
  [0.1, false],
  [3, true],
])('a large ring with coupling %d is relaxed if it can be', async (coupling, needsNewton) => {
  const names = Array.from({ length: 50 }, (_, i) => `p${i}`);
  const constraints = Object.fromEntries(
    names.map((name, i) => [name, `1 - ${coupling}*${names[(i + 1) % 50]}`]),
  );
  const { plan, figures, fields } = await simulate({ constraints }, { backend: 'js' });
  expect(plan['nonlinear-solver']).toBe('relaxation-or-newton');
  expect(figures['Newton steps'] > 0).toBe(needsNewton);
  expectNear(fields.p7[0], 1 / (1 + coupling), 1e-11);
});
