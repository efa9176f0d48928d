import { expectNear, expectWithin, nagumo, problemOf, simulate } from '#test-support';
import { describe, expect, it } from 'vitest';

const line = { domain: { x: [0, 1] }, grid: 16, boundary: 'no-flux' };
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const planOf = (specification) => nagumo.explain(problemOf(specification)).plan;

describe('a brief stimulus that moves', () => {
  it.each([
    ['if(abs(t - 53 - x) < 0.1, 5, 0)', 1],
    ['exp(-100*(t - 53 - x)^2)', Math.sqrt(Math.PI) / 10],
  ])('is not jumped over: %s', async (stimulus, dose) => {
    const { fields } = await simulate({
      ...line,
      equations: { u: `dxx(u) + ${stimulus}` },
      initial: { u: 0 },
      time: { end: 100, every: 100 },
    });
    expectWithin(meanOf(fields.u), dose, 1e-4);
  });
});

describe('a root of a field that touches 0', () => {
  it('lets a tank run dry', async () => {
    const { frames } = await simulate({
      equations: { u: '-sqrt(u)' },
      initial: { u: 1 },
      time: { end: 3, every: 1 },
    });
    [1, 0.25, 0, 0].forEach((level, i) => expectNear(frames[i].fields.u[0], level, 1e-5));
  });

  it.each(['js', 'wasm'])('lets a porous medium spread on %s', async (backend) => {
    // Barenblatt's solution for m = 3/2.
    const { fields } = await simulate(
      {
        parameters: { m: 1.5 },
        equations: { u: 'laplacian(u^m)' },
        domain: { x: [-8, 8] },
        grid: 81,
        boundary: 'no-flux',
        initial: { u: 'max(0, 1 - x^2/15)^2' },
        time: { start: 1, end: 2, every: 1 },
      },
      { backend },
    );
    expectWithin(fields.u[40], 2 ** -0.4, 1e-3);
  });

  it('still fails if the field turns truly negative', async () => {
    const sinking = { equations: { u: -1, v: 'sqrt(u)' }, initial: { u: 1, v: 0 } };
    await expect(simulate({ ...sinking, time: { end: 2 } })).rejects.toThrow(/At t = 1.*v/);
  });
});

describe('the default space', () => {
  const long = { ...line, domain: { x: [0, 300] }, grid: 300, time: { end: 60, every: 60 } };

  it('leaves an unstable state that is not 0 at rest ahead of a front', async () => {
    const { fields } = await simulate({
      ...long,
      equations: { u: 'dxx(u) - u*(1 - u)' },
      initial: { u: '1 - exp(-x^2)' },
    });
    // The front moves at a speed of 2.
    expectNear(fields.u[50], 0, 1e-4);
    expectNear(fields.u[250], 1, 1e-9);
  });

  it('sees an invasion that takes two fields, and none if they die out', () => {
    const epidemic = (contact) => ({
      ...long,
      equations: { E: `dxx(E) + ${contact}*I*(1 - I) - E`, I: 'dxx(I) + E - I' },
      initial: { E: 0, I: 'exp(-x^2)' },
    });
    expect(planOf(epidemic(4)).space).toBe('fd');
    expect(planOf(epidemic(0.9)).space).toBe('spectral');
  });

  it('carries a jump without ripples', async () => {
    const { fields } = await simulate({
      ...line,
      grid: 50,
      boundary: 'periodic',
      equations: { u: '1e-5*dxx(u) - dx(u)' },
      initial: { u: 'if(abs(x - 0.5) < 0.2, 1, 0)' },
      time: { end: 0.25, every: 0.25 },
    });
    expect(Math.min(...fields.u)).toBeGreaterThan(-1e-3);
    expect(Math.max(...fields.u)).toBeLessThan(1 + 1e-3);
  });
});

it('diffuses many fields, each at its own rate', async () => {
  const names = Array.from({ length: 14 }, (_, i) => `u${i}`);
  const { fields } = await simulate(
    {
      ...line,
      boundary: 'periodic',
      equations: Object.fromEntries(names.map((name, i) => [name, `${i}*dxx(${name})`])),
      initial: Object.fromEntries(names.map((name) => [name, 'cos(2*pi*x + 1)'])),
      time: { end: 0.01, every: 0.01 },
    },
    { integrator: 'etd1', dt: 0.005 },
  );
  names.forEach((name, i) =>
    expectWithin(fields[name][0], Math.cos(1) * Math.exp(-0.04 * Math.PI ** 2 * i), 1e-10),
  );
});

describe('a run warns', () => {
  const warningsOf = async (specification, solver = {}) =>
    (await simulate({ time: { end: 1, every: 0.5 }, ...specification }, solver)).warnings.join();
  const decay = (u) => ({ equations: { u: '-u' }, initial: { u } });

  it('of a field that is lost in the tolerance', async () => {
    expect(await warningsOf(decay(1e-9))).toMatch(/u starts no larger than 1.0e-9/);
    expect(await warningsOf(decay(1e-9), { tolerance: 1e-12 })).toBe('');
    expect(await warningsOf(decay(0))).toBe('');
  });

  it('of frames that lie closer than dt', async () => {
    expect(await warningsOf(decay(1), { dt: 0.8 })).toMatch(/0.5 long, not 0.8/);
    expect(await warningsOf(decay(1), { dt: 0.5 })).toBe('');
  });

  it('of a wall for a field that does not move', async () => {
    const pair = { ...line, equations: { u: 'dxx(u)', v: 'u - v' }, initial: { u: 1, v: 0 } };
    const own = { u: 'no-flux', v: { value: 1 } };
    expect(await warningsOf({ ...pair, boundary: own })).toMatch(/no effect on v/);
    expect(await warningsOf({ ...pair, boundary: { value: 1 } })).toBe('');
  });

  it('of diffusion that runs backwards', async () => {
    const brief = { ...line, initial: { u: 1 }, time: { end: 1e-6, every: 1e-6 } };
    const of = (u) => warningsOf({ ...brief, equations: { u } });
    expect(await of('-dxx(u)')).toMatch(/order 2 .* ill-posed/);
    expect(await of('dxx(u) + dxxxx(u)')).toMatch(/order 4 .* ill-posed/);
    expect(await of('-dxx(u) - dxxxx(u)')).toBe('');
  });

  it('of an integrating factor beside a wall with data', async () => {
    const rest = { ...line, equations: { u: 'dxx(u)' }, initial: { u: 1 }, boundary: { value: 1 } };
    const on = (space) =>
      simulate({ ...rest, time: { end: 1, every: 1 } }, { space, integrator: 'iif2', dt: 0.1 });
    const [differences, series] = [await on('fd'), await on('spectral')];
    expect(Math.abs(differences.fields.u[0] - 1)).toBeGreaterThan(1);
    expect(differences.warnings.join()).toMatch(/far off beside the walls of u/);
    expectNear(series.fields.u[0], 1, 1e-12);
    expect(series.warnings).toEqual([]);
  });

  it('of a wall that the mask does not reach', async () => {
    const half = { ...line, equations: { u: 'dxx(u)' }, initial: { u: 1 }, mask: 'x < 0.5' };
    expect(await warningsOf({ ...half, boundary: { value: 0 } })).toMatch(/not reach x-max, so/);
    expect(await warningsOf(half)).toBe('');
  });
});

it('gives only the reason of a method that was named and declines', () => {
  const heat = { ...line, equations: { u: 'dxx(u)' }, initial: { u: 1 }, time: { end: 1 } };
  const explain = () => nagumo.explain(problemOf(heat, { integrator: 'etd2' }));
  expect(explain).toThrow(/^No method fits this problem:\n {2}integrator etd2: .*needs dt\nLeave/);
});

it('names the solver keys that stand in the way, and keeps the others', () => {
  const noisy = {
    equations: { u: 'dxx(u)' },
    domain: { x: [0, 1] },
    grid: 20,
    boundary: { derivative: '-u' },
    initial: { u: 1 },
    noise: { u: 0.01 },
    time: { end: 1, every: 1 },
  };
  const explain = (solver) => () => nagumo.explain(problemOf(noisy, solver));
  const named = { space: 'spectral', integrator: 'etdrk4' };
  const both = 'Leave out "space: spectral" and "integrator: etdrk4"';
  expect(explain({ ...named, dt: 1e-4 })).toThrow(`${both}, and it runs with space fd and`);
  // Explicit steps are stable up to Δx²/2 = 0.00125.
  expect(explain({ ...named, dt: 0.1 })).toThrow(`${both} and "dt: 0.1", and it runs`);
  expect(explain({ dt: 1e-4 })().warnings).toEqual([]);
});
