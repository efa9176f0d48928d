import { expect, it } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';

/** One mode, on which L is −rate. */
const mode = (rate: number, reaction: string, end = 1) => ({
  equations: { u: `${rate}*dxx(u) + ${reaction}` },
  domain: { x: [0, '2*pi'] },
  grid: 4,
  boundary: 'periodic',
  initial: { u: 'cos(x)' },
  time: { end, every: end },
});

/** A step of v′ = fv + gv from 1, with g implicit, by the scheme's formulas. */
function amplification(f: number, g: number) {
  const k1 = (f + g) / (1 - g / 4);
  const k2 = (f * (1 + k1) + g * (1 + (5 * k1) / 12)) / (1 - g / 3);
  return 1 + (k1 + k2) / 2;
}

it.each([
  ['asirk2', amplification(-0.5, -2)],
  ['asirk2-reaction', amplification(-2, -0.5)],
])('%s takes the named part implicitly', async (integrator, expected) => {
  const { fields } = await simulate(mode(2, '-0.5*u'), { space: 'spectral', integrator, dt: 1 });
  expectWithin(fields.u[0], expected, 1e-12);
});

it.each([
  ['asirk2', mode(1e8, '-0.5*u')],
  ['asirk2-reaction', mode(0.1, '-1e8*u')],
])('%s damps an infinitely stiff implicit part in one step', async (integrator, problem) => {
  const { fields } = await simulate(problem, { space: 'spectral', integrator, dt: 1 });
  expectNear(fields.u[0], 0, 1e-6);
});

it('follows a stiff, nonlinear binding reaction to its equilibrium', async () => {
  // a + c is conserved, and a² = c at rest, so a is the inverse golden ratio.
  const binding = {
    equations: { a: '0.01*dxx(a) - 1e4*(a^2 - c)', c: '1e4*(a^2 - c)' },
    domain: { x: [0, 1] },
    grid: 4,
    boundary: 'no-flux',
    initial: { a: 1, c: 0 },
    time: { end: 1, every: 1 },
  };
  const { fields } = await simulate(binding, { integrator: 'asirk2-reaction', dt: 0.1 });
  expectWithin(fields.a[0], (Math.sqrt(5) - 1) / 2, 1e-9);
});

it('reports a stage that has no solution', async () => {
  const blowUp = { equations: { y: 'y^2' }, initial: { y: 1 }, time: { end: 2, every: 2 } };
  await expect(simulate(blowUp, { integrator: 'asirk2-reaction', dt: 2 })).rejects.toThrow(
    /could not be solved/,
  );
});
