// The systems of Jiang (2004), against his tables and an independent recomputation.
import { expect, test } from 'vitest';
import { distance, expectNear, expectWithin, nagumo } from '#test-support';
import { simulate } from '#test-support';
import { continuous, discrete, system, unsplit } from './jiang-system';

const published = { multistep: 'bdf3', 'first-step': 'euler', quadrature: 'trapezoid' };

test('the unsplit method is the limit of the sweeps, and of order 2', async () => {
  for (const [dt, error] of [
    [0.01, 1.046e-3],
    [0.005, 2.807e-4],
    [0.0025, 7.276e-5],
  ]) {
    const { fields, plan } = await unsplit({ dt, ...published });
    expect(plan.integrator).toBe('unsplit-bdf');
    expectWithin(distance(fields, continuous), error, 0.02);
    if (dt === 0.01) expect(distance(fields, discrete)).toBeLessThan(1e-7);
  }
});

const root13 = Math.sqrt(13) / 6;
test.each([
  ['wr-picard', [0, root13, 0, Math.sqrt(3), 0, 0, 0, 0.4], '0.60093'],
  ['wr-jacobi', [0, root13, 0, Math.sqrt(3), 0, 0, 0.4, 0], '0.60093'],
  ['wr-gauss-seidel', [1 / 2, 1 / 3, 0, Math.sqrt(3), 0, 0, 0.4, 0], '0.66667'],
])("the paper's constants pass the test for %s", (integrator, lipschitz, radius) => {
  const { chosen, warnings } = nagumo.explain(system({ integrator, lipschitz }));
  expect(chosen.find(({ role }) => role === 'waveforms').reason).toContain(`ρ = ${radius}`);
  expect(warnings).toEqual([]);
});

test.each([
  [[0, 1.5, 0, 0, 0, 0, 0, 0], /ρ = 1.5/],
  [[1.5, 0.1, 0, 0, 0, 0, 0, 0], /not positive/],
])('the constants %j fail it', (lipschitz, message) => {
  expect(nagumo.explain(system({ lipschitz })).warnings.join()).toMatch(message);
});

test("Picard's iteration solves y = 1 + ∫y in 29 sweeps", async () => {
  const { figures, fields } = await simulate(
    { constraints: { y: '1 + integral(y)' }, time: { end: 5, every: 5 } },
    { integrator: 'wr-picard', dt: 0.01, window: 500, 'sweep-tolerance': 1e-10 },
  );
  expectNear(figures.sweeps, 29, 1);
  expectNear(fields.y[0], (1.005 / 0.995) ** 500, 1e-8);
});
