import { describe, expect, it } from 'vitest';
import { nagumo, runToEnd } from '#test-support';
import { errorOnGrid, normalCdf, onLine, wave } from './cases';

describe('the gradient random walk', () => {
  it('follows the wave to within its noise', async () => {
    const { last } = await runToEnd(onLine(0.75, 2, { dt: 0.02, walkers: 1000 }));
    expect(errorOnGrid(last, (x, t) => wave(0.75, x, t))).toBeLessThan(0.09);
  });

  it('warns when a few masses carry the front', async () => {
    const { warnings } = await runToEnd(
      onLine(0.75, 100, { walkers: 200, 'walk-reaction': 'mass', dt: 0.2 }),
    );
    expect(warnings.join()).toMatch(/few walkers/);
  });

  it('is chosen for a step, and spreads it into an error function', async () => {
    const changes = { equations: { u: '2*dxx(u)' }, initial: { u: 'if(x < 1, 3, -1)' } };
    const { last, plan, steps } = await runToEnd(onLine(0, 1, {}, changes));
    expect([plan.space, steps]).toEqual(['random-walk', 1]);
    // Kolmogorov's bound for 10,000 samples, at the level 0.001, on a rise of 4.
    expect(errorOnGrid(last, (x) => 3 - 4 * normalCdf((x - 1) / 2))).toBeLessThan(4 * 0.0195);
  });

  it('repeats with a seed, whatever the frames', async () => {
    const positions = async (changes) =>
      (await runToEnd(onLine(0.75, 1, { walkers: 100, dt: 0.125 }, changes))).last.particles.values
        .x;
    expect(await positions({ seed: 3, time: { end: 1, every: 0.25 } })).toEqual(
      await positions({ seed: 3 }),
    );
    expect(await positions({ seed: 4 })).not.toEqual(await positions({ seed: 3 }));
  });

  it.each([
    [{ dt: 2 }, {}, /needs dt below 1\.4/],
    [{ walkers: 3 }, {}, /16 or more/],
    [{}, { boundary: { x: { value: 'wave(x, t)' } } }, /x-min is a wall/],
    [{}, { initial: { u: 'abs(x) < 1' } }, /turns back/],
  ])('declines %j %j', (solver, changes, reason) => {
    const problem = onLine(0.75, 4, { space: 'random-walk', ...solver }, changes);
    expect(() => nagumo.explain(problem)).toThrow(reason);
  });
});
