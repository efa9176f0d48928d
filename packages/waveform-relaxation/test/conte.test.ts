// The systems of Conte, D'Ambrosio and Paternoster, against an independent recomputation.
import { expect, test } from 'vitest';
import { expectNear, expectWithin, modelOf, runToEnd } from '#test-support';

const run = (name, solver = {}, set = {}) => runToEnd(modelOf(name, set, solver));

test.each([
  ['wr-picard', 18, 2, 9.0698e-6],
  ['wr-jacobi', 10, 0.85917839, 7.4708e-6],
])('%s relaxes the chain in %d sweeps', async (integrator, sweeps, first, last) => {
  const solver = { integrator, 'sweep-diagnostics': true };
  const { figures, fields } = await run('relaxation-chain', solver, { d: 256 });
  expect(figures.sweeps).toBe(sweeps);
  expectWithin(figures['change in sweep 1'], first, 1e-3);
  expectWithin(figures[`change in sweep ${sweeps}`], last, 1e-3);
  [0.219512667, 0.1858403887, 0.0852173905].forEach((direct, i) =>
    expectNear(fields.u[i + 1], direct, 3e-6),
  );
  // The eigenvalues of N are 2 cos(kπ/257) − 2 for Picard, and 2 cos(kπ/257) for Jacobi.
  const factor = integrator === 'wr-picard' ? 4 / 49 : 2 / 51;
  expectWithin(figures['asymptotic factor'], factor, 5e-3);
});

test.each([
  ['relaxation-chain', 1e-5, 17, 10, { d: 256, 'initial.u': 'if(x > 0.5 and x < d + 0.5, 1, 0)' }],
  ['relaxation-lattice', 1e-3, 23, 10, {}],
  ['relaxation-lattice', 1e-5, 29, 14, {}],
])('from ones, %s reaches %d in %d and %d sweeps', async (name, tolerance, picard, jacobi, set) => {
  const sweepsOf = async (integrator) =>
    (await run(name, { integrator, 'sweep-tolerance': tolerance }, set)).figures.sweeps;
  expect(await sweepsOf('wr-picard')).toBe(picard);
  expect(await sweepsOf('wr-jacobi')).toBe(jacobi);
  expect(await sweepsOf('wr-gauss-seidel')).toBeLessThan(jacobi);
});

test("Jacobi relaxes Davison's system in 6 sweeps", async () => {
  const { figures, fields, warnings } = await run('davison', { 'sweep-diagnostics': true });
  expect(warnings).toEqual([]);
  expect(figures.sweeps).toBe(6);
  [9.914e-1, 6.472e-2, 6.088e-3, 5.629e-4, 4.79e-5, 4.352e-6].forEach((change, i) =>
    expectWithin(figures[`change in sweep ${i + 1}`], change, 1e-3),
  );
  expectNear(fields.y32[0], 9.05328321e-3, 1e-10);
  expectWithin(figures['asymptotic factor'], 0.01754, 1e-3);
  expectWithin(figures['least block determinant'], 1 + 5 / 49, 1e-12);
});

test("Picard diverges on Davison's system, and says how fast", async () => {
  const failure = await run('davison', { integrator: 'wr-picard' }).catch((error) => error);
  expect(failure.kind).toBe('computation');
  const [, observed] = /diverges .* observed factor of ([\d.e+]+)\./.exec(failure.message);
  const [, asymptotic] = /asymptotic factor ([\d.e+]+),/.exec(failure.message);
  expectWithin(Number(asymptotic), (5 / 49) * 1.5 ** 31, 1e-2);
  expect(Number(observed)).toBeGreaterThan(Number(asymptotic));
});
