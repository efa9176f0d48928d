import { expect, test } from 'vitest';
import { expectNear, modelOf, runToEnd, simulate } from '#test-support';

function davison(d) {
  const indices = [...Array(d).keys()];
  const entry = (i, j) => (i === j ? -(1.5 ** (d - 1 - i)) : Math.abs(i - j) === 1 ? 0.1 : 0.01);
  const byField = (valueOf) => Object.fromEntries(indices.map((i) => [`y${i + 1}`, valueOf(i)]));
  return {
    equations: byField((i) => indices.map((j) => `(${entry(i, j)})*y${j + 1}`).join(' + ')),
    initial: byField((i) => Number(i === d - 1)),
    time: { end: 5, every: 5 },
    solver: { integrator: 'wr-jacobi', multistep: 'bdf1', dt: 5 / 49, window: 49 },
  };
}

test("Davison's full matrix takes 6 sweeps, and tends to the direct solution", async () => {
  const published = { 'sweep-tolerance': 1e-5 };
  expect((await simulate(davison(10), published)).figures.sweeps).toBe(6);
  const { figures, fields } = await simulate(davison(64), published);
  expect(figures.sweeps).toBe(6);
  expectNear(fields.y64[0], 9.05328321e-3, 1e-10);
  expectNear((await simulate(davison(64))).fields.y64[0], 9.05294872e-3, 1e-10);
  await expect(simulate(davison(64), { integrator: 'wr-picard' })).rejects.toThrow(/diverges/);
});

test("the chain's counts do not depend on its length", async () => {
  const sweepsOf = async (integrator) =>
    (await runToEnd(modelOf('relaxation-chain', { d: 16384 }, { integrator }))).figures.sweeps;
  expect([await sweepsOf('wr-picard'), await sweepsOf('wr-jacobi')]).toEqual([18, 10]);
});

test.each(['wr-jacobi', 'unsplit-bdf'])('%s keeps order 2 on unequal steps', async (integrator) => {
  const source = { equations: { u: '-u^2' }, initial: { u: 1 }, time: { end: 1, every: 1 } };
  const errorOf = async (steps) =>
    (await simulate(source, { integrator, 'time-grid': 'chebyshev', steps })).fields.u[0] - 0.5;
  expectNear(Math.log2((await errorOf(320)) / (await errorOf(640))), 2, 0.1);
});
