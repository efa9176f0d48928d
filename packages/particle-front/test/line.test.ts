import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, nagumo, runToEnd } from '#test-support';
import {
  errorOnGrid,
  errorsAtParticles,
  normalCdf,
  onLine,
  paperLevels,
  speedOf,
  tailError,
  wave,
} from './cases';

const speedError = (a, { particles }) => particles.measures['front speed'] - speedOf(a);
const steadyError = async (a, levels) =>
  speedError(a, (await runToEnd(onLine(a, 200, paperLevels(levels, { dt: 2 })))).last);

describe("the steady speed of Mascagni's Table 1", () => {
  it.each([
    [0.75, 4, 1.330711e-1],
    [0.75, 16, 2.687302e-2],
    [0.75, 64, 2.809768e-3],
    [0.75, 256, 2.918001e-4],
    [0.75, 1024, 3.19728e-5],
    [0.75, 4096, 3.67694e-6],
    [0.875, 16, 4.70657e-2],
    [0.875, 64, 7.625487e-3],
    [0.875, 256, 1.250107e-3],
    [0.875, 1024, 2.132904e-4],
    [0.625, 64, 8.231869e-4],
    [0.625, 1024, 1.43343e-6],
    [0.25, 64, -2.809768e-3],
  ])('for a = %d and %d levels is off by %d', async (a, levels, error) => {
    expectWithin(await steadyError(a, levels), error, 1e-3);
  });

  it('changes the sign of its error for a = 0.625', async () => {
    expectNear(await steadyError(0.625, 4096), -4.39e-8, 1e-8);
  });

  it.each([
    [16, 9.93e-3],
    [64, 1.04e-3],
    [256, 9.83e-5],
    [1024, 1.04e-5],
  ])('is nearer with %d half levels', async (levels, error) => {
    const { last } = await runToEnd(onLine(0.875, 120, { levels, dt: 3 }));
    expectWithin(Math.abs(speedError(0.875, last)), error, 0.05);
  });
});

describe('on the whole line', () => {
  it.each([
    [64, 1.151565e-4],
    [256, 7.193325e-6],
  ])('the exact profile at %d levels has a speed of second order', async (levels, error) => {
    const { frames } = await runToEnd(onLine(0.75, 1, paperLevels(levels, { dt: 1 })));
    expectNear(speedError(0.75, frames[0]), error, 1e-9);
  });

  it.each([
    [64, 7.813985e-4],
    [256, 1.001733e-4],
    [1024, 1.275984e-5],
  ])('the standing wave at %d levels has the known mean error', async (levels, error) => {
    const { last } = await runToEnd(onLine(0.5, 200, paperLevels(levels, { dt: 2 })));
    const errors = errorsAtParticles(last, (x) => wave(0.5, x, 0));
    expectWithin(Math.hypot(...errors) / Math.sqrt(errors.length), error, 0.01);
  });

  it.each([
    [64, 5.634e-3],
    [256, 1.522e-3],
  ])('a spreading error function at %d levels has the known error', async (levels, error) => {
    const heat = { equations: { u: 'laplacian(u)' }, initial: { u: '(1 + erf(x/2))/2' } };
    const { last } = await runToEnd(onLine(0, 1, paperLevels(levels, { dt: 0.005 }), heat));
    const errors = errorsAtParticles(last, (x, t) => normalCdf(x / Math.sqrt(2 * (1 + t))));
    expectWithin(Math.max(...errors), error, 0.02);
  });

  it('a falling front between other values, with another diffusivity, is the same front', async () => {
    const { last, warnings } = await runToEnd(
      onLine(
        0.75,
        10,
        { levels: 256, dt: 0.5 },
        {
          equations: { u: '4*dxx(u) + (3 - u)*(u + 2)*(u + 0.75)/25' },
          initial: { u: '3 - 5*wave(x/2, 0)' },
          probes: [{ x: 7.3 }],
          outputs: { twice: '2*u' },
        },
      ),
    );
    const exact = (x, t) => 3 - 5 * wave(0.75, x / 2, t);
    expect(warnings).toEqual([]);
    expect(errorOnGrid(last, exact)).toBeLessThan(tailError(5, 256));
    expectNear(last.probes[0].twice, 2 * exact(7.3, 10), 1e-3);
    expectNear(last.particles.measures['front position'], 20 * speedOf(0.75), 1e-3);
  });

  it('the front goes on far beyond the range that frames show', async () => {
    const { last } = await runToEnd(onLine(0.75, 1e5, { dt: 1e3, levels: 512 }));
    expectWithin(last.particles.measures['front position'], 1e5 * speedOf(0.75), 1e-4);
  });

  it('values at the nodes serve as initial data', async () => {
    const problem = onLine(0.75, 4, { dt: 0.5 }, { domain: { x: [-30, 30] }, grid: 600 });
    const values = Array.from({ length: 600 }, (_, j) => wave(0.75, -29.95 + j / 10, 0));
    const fields = [{ ...problem.fields[0], initial: { kind: 'values' as const, values } }];
    const { last } = await runToEnd({ ...problem, fields });
    expect(errorOnGrid(last, (x, t) => wave(0.75, x, t))).toBeLessThan(tailError(1, 600));
  });

  it("Fisher's front is pulled, so it misses the speed −2, with a warning", async () => {
    const fisher = { equations: { u: 'dxx(u) + u*(1 - u)' }, initial: { u: '1/(1 + exp(-2*x))' } };
    const { figures, warnings } = await runToEnd(onLine(0, 100, { levels: 256, dt: 0.5 }, fisher));
    expectNear(figures['front speed'], -2.033, 1e-3);
    expect(warnings.join()).toMatch(/u = 0 is unstable/);
  });
});

describe('steps in time', () => {
  const run = (solver, end = 10) => runToEnd(onLine(0.75, end, paperLevels(64, solver)));

  it.each([
    ['front-newton', 1, 4],
    ['front-picard', 8, 16],
  ])("%s reaches the positions of Mascagni's Fig. 1", async (integrator, fewest, most) => {
    const { last, figures } = await run({ integrator, dt: 0.1 });
    const { x } = last.particles.values;
    expectNear(x[0], -2.70398666, 1e-6);
    expectNear(x[31], 3.55085419, 1e-6);
    expectNear(x[62], 10.00420344, 1e-6);
    expect(figures['iterations per step']).toBeGreaterThan(fewest);
    expect(figures['iterations per step']).toBeLessThan(most);
  });

  it("Picard's iteration fails at dt = 1, where Newton's takes five iterations at most", async () => {
    await expect(run({ integrator: 'front-picard', dt: 1 })).rejects.toThrow(/did not converge/);
    const { plan, figures } = await run({ dt: 5 });
    expect(plan.integrator).toBe('front-newton');
    expect(figures['iterations per step']).toBeLessThanOrEqual(5);
  });

  it('forward Euler is stable up to its bound, and reports crossed particles beyond', async () => {
    const bound = 3.9088e-3;
    const { last } = await run({ integrator: 'front-euler', dt: 0.95 * bound });
    expectNear(last.particles.values.x[31], 3.55085419, 1e-3);
    await expect(run({ integrator: 'front-euler', dt: 1.05 * bound })).rejects.toThrow(/crossed/);
    const far = nagumo.explain(
      onLine(0.75, 1, paperLevels(64, { integrator: 'front-euler', dt: 0.01 })),
    );
    expect(far.warnings.join()).toMatch(/stability limit, about 0\.0039/);
  });

  it('general integrators take the same particles, and backward Euler tends to them at first order', async () => {
    const positions = async (solver) => (await run(solver, 2)).last.particles.values;
    const stiff = await run({ integrator: 'radau5', tolerance: 1e-9 }, 2);
    const reference = stiff.last.particles.values;
    expect(stiff.steps).toBeLessThan(60);
    expect(distance(reference, await positions({ integrator: 'rk4', dt: 0.002 }))).toBeLessThan(
      1e-7,
    );
    const errorWith = async (solver) => distance(reference, await positions(solver));
    expectWithin((await errorWith({ dt: 0.02 })) / (await errorWith({ dt: 0.01 })), 2, 0.02);
    // A first-order method's error goes with the root of its tolerance.
    const adaptive = (tolerance) => errorWith({ integrator: 'front-newton', tolerance });
    expectWithin((await adaptive(1e-6)) / (await adaptive(1e-8)), 10, 0.25);
  });
});

describe('what is not a monotone front is declined', () => {
  it.each([
    [{ initial: { u: 'exp(-x^2)' } }, /monotone initial data, but u turns back near x = 0/],
    [{ initial: { u: 'wave(x, 0) + 0.1*exp(-(x - 20)^2/4)' } }, /turns back near x = (19|20)/],
    [{ initial: { u: 'wave(x, 0) + normal(0, 0.01)' } }, /without random terms/],
    [{ initial: { u: 'x > 1' } }, /jumps near x = 1/],
    [{ initial: { u: 'wave(max(x - 2, 0) + min(x, 0), 0)' } }, /is flat near x = 0\.0/],
    [{ initial: { u: 0.5 } }, /one value everywhere/],
    [{ initial: { u: 'x' } }, /tends to a limit/],
    [{ initial: { u: '0.9*wave(x, 0)' } }, /at rest beyond the open end x-max/],
    [{ equations: { u: 'dxx(u) + dx(u)' } }, /needs the form/],
    [{ equations: { u: 'dx(u*dx(u))' } }, /needs the form/],
    [{ equations: { u: 'dxx(u) + x*u*(1 - u)' } }, /depends on x/],
    [{ equations: { u: 'dxx(u)', v: 'u' }, initial: { u: 0, v: 0 } }, /one field on one axis/],
    [{ boundary: 'periodic' }, /not periodic/],
    [{ boundary: 'no-flux' }, /slope of 0 at x-min/],
    [{ boundary: { x: { derivative: 'u' } } }, /does not depend on the field/],
    [{ boundary: { x: { derivative: 1 } } }, /u to rise at x-min/],
    [{ boundary: { 'x-min': { value: -1 }, 'x-max': 'open' } }, /meets the value -1 at x-min/],
    [{ noise: { u: 0.1 } }, /noise/],
    [{ solver: { space: 'front', levels: 2.5 } }, /whole number of levels/],
    [{ solver: { space: 'fd' } }, /cannot treat an open end/],
  ])('%j', (changes, reason) => {
    expect(() => nagumo.explain(onLine(0.75, 1, { space: 'front' }, changes))).toThrow(reason);
  });
});
