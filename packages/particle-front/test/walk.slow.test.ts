import { describe, expect, it } from 'vitest';
import { expectNear, runToEnd } from '#test-support';
import { errorOnGrid, onLine, speedOf, wave } from './cases';

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

async function meanError(solver, seeds) {
  const errors = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const { last } = await runToEnd(onLine(0.75, 2, { dt: 0.02, ...solver }, { seed }));
    errors.push(errorOnGrid(last, (x, t) => wave(0.75, x, t)));
  }
  return mean(errors);
}

describe('the gradient random walk', () => {
  it('has an error that falls with the root of the number of walkers', async () => {
    const [few, many] = [
      await meanError({ walkers: 1000 }, 6),
      await meanError({ walkers: 16_000 }, 6),
    ];
    expect(few).toBeLessThan(0.09);
    expect(many).toBeLessThan(0.02);
    expect(few / many).toBeGreaterThan(2.5);
  });

  it('follows the wave with changing masses, whose sum stays 1', async () => {
    const solver = { walkers: 2000, 'walk-reaction': 'mass' };
    expect(await meanError(solver, 2)).toBeLessThan(0.03);
    const { figures } = await runToEnd(onLine(0.75, 1, solver));
    expectNear(figures.mass, 1, 1e-9);
    expectNear(figures['front speed'], speedOf(0.75), 0.03);
  });

  it("moves McKean's front, whose reaction is a jump, at its exact speed", async () => {
    const changes = {
      equations: { u: 'dxx(u) - u + (u > a)' },
      initial: { u: 'x > 0' },
      time: { end: 8, every: 4 },
    };
    const { frames } = await runToEnd(onLine(0.25, 8, { walkers: 2000, dt: 0.01 }, changes));
    const [, early, late] = frames.map(({ particles }) => particles.measures['front position']);
    expectNear((late - early) / 4, -(1 - 2 * 0.25) / Math.sqrt(0.25 * 0.75), 0.08);
  });

  it('keeps an unstable state at rest on either side', async () => {
    for (const side of [1, -1]) {
      const changes = {
        equations: { u: 'dxx(u) + u*(1 - u)' },
        initial: { u: `${side}*x > 0` },
        domain: { x: [-60, 60] },
      };
      const { fields, figures } = await runToEnd(onLine(0, 10, { walkers: 500 }, changes));
      expect(Math.abs(fields.u.at(side > 0 ? 0 : -1))).toBe(0);
      expectNear(figures.mass, 1, 0.15);
      // Bramson's 2t − (3/2) ln t is 16.5, less a constant of about 2.
      expectNear(side * figures['front position'], -14.5, 2);
    }
  });
});
