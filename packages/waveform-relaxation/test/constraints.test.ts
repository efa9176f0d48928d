import { describe, expect, test } from 'vitest';
import { expectNear, modelOf, problemOf, runToEnd, simulate } from '#test-support';

const time = { end: 1, every: 1 };
const failureOf = (source, solver = {}) =>
  simulate(source, solver).then(
    () => undefined,
    (error) => error,
  );

describe('integrals', () => {
  const errorsOf = async (source, exact, solver = {}) => {
    const errors = [];
    for (const dt of [1 / 40, 1 / 80]) {
      errors.push((await simulate(source, { dt, ...solver })).fields.y[0] - exact);
    }
    return errors;
  };

  test.each([
    ['a convolution', '1 + integral(sin(t - s)*y)', 1.5],
    ['a fading memory', '1 + integral(exp(-2*(t - s))*y)', 2 - Math.exp(-1)],
    ['a product of times', '2*t - 2*t^4/3 + integral(t*s*y)', 2],
  ])('%s converges with order 2', async (_, y, exact) => {
    for (const integrator of ['unsplit-bdf', 'wr-picard']) {
      const [coarse, fine] = await errorsOf({ constraints: { y }, time }, exact, { integrator });
      expectNear(Math.log2(coarse / fine), 2, 0.02);
    }
  });

  test('a recurrence gives the same as summing the whole past', async () => {
    const run = async (kernel) => {
      const source = { equations: { y: `-integral(${kernel}*y)` }, initial: { y: 1 }, time };
      return (await simulate(source, { dt: 0.005, integrator: 'wr-jacobi' })).fields.y[0];
    };
    expectNear(await run('exp(s/2)/exp(t/2)'), await run('exp(-abs(t - s)/2)'), 1e-13);
  });

  test("a user's own s and dt keep their meanings", async () => {
    const source = {
      parameters: { s: 3, dt: 2 },
      constraints: { y: 'dt*integral(s*past_time())' },
      time,
    };
    expectNear((await simulate(source, { dt: 0.5 })).fields.y[0], 3, 1e-13);
  });

  test('the built-in Volterra equation follows 1 + t²/2', async () => {
    const { frames } = await runToEnd(modelOf('volterra'));
    for (const { time: t, fields } of frames) expectNear(fields.y[0], 1 + t ** 2 / 2, 1e-3);
  });

  test.each(['unsplit-bdf', 'wr-gauss-seidel'])('%s keeps them over a jump', async (integrator) => {
    // y = u + ∫y with a unit step u at t = 0.3.
    const source = { constraints: { y: 'heaviside(t - 0.3) + integral(y)' }, time };
    const { fields } = await simulate(source, { integrator, tolerance: 1e-8 });
    expectNear(fields.y[0], Math.exp(0.7), 3e-6);
  });

  test.each([
    [{ tolerance: 1e-9 }, 'x'],
    [{ dt: 0.004, integrator: 'wr-jacobi' }, 'x*max(1, t - 5)'],
  ])('and over events, with %j', async (solver, integrand) => {
    const { frames, fields } = await simulate(
      {
        equations: { x: 1 },
        constraints: { area: `integral(${integrand})` },
        initial: { x: 0 },
        events: { reset: { when: 'x > 0.31', set: { x: 0 } } },
        time,
      },
      solver,
    );
    expect(frames[1].events).toHaveLength(3);
    expectNear(fields.area[0], (3 * 0.31 ** 2 + 0.07 ** 2) / 2, 1e-10);
  });
});

describe('consistent starts', () => {
  test('the first frame holds the algebraic values, not the guesses', async () => {
    const { frames, fields } = await simulate(
      {
        equations: { x: 'dt(x)/2 - y/2' },
        constraints: { y: { zero: 'y^3 - x^3' }, speed: 'dt(x)' },
        initial: { x: 2, y: 5 },
        time,
      },
      { tolerance: 1e-9 },
    );
    expectNear(frames[0].fields.y[0], 2, 1e-12);
    expectNear(frames[0].fields.speed[0], -2, 1e-12);
    expectNear(fields.speed[0], -2 / Math.E, 1e-6);
  });

  test("Robertson's reactions keep their conservation law as a constraint", async () => {
    const { fields } = await simulate(
      {
        equations: { a: '-0.04*a + 1e4*b*c', b: '0.04*a - 1e4*b*c - 3e7*b^2' },
        constraints: { c: { zero: 'a + b + c - 1' } },
        initial: { a: 1, b: 0 },
        time: { end: 1e5, every: 1e5 },
      },
      { tolerance: 1e-9 },
    );
    expectNear(fields.a[0], 0.0178659211422, 1e-6); // SciPy's LSODA on the three rates
    expectNear(fields.a[0] + fields.b[0] + fields.c[0], 1, 1e-14);
  });

  test('a root at 0 does not hold the solution back', async () => {
    const source = { equations: { x: 1 }, constraints: { y: 'sqrt(x)' }, initial: { x: 0 }, time };
    expectNear((await simulate(source, { dt: 0.1 })).fields.y[0], 1, 1e-12);
  });

  test.each([
    ['index 2', { zero: 'x - sin(t)' }, /no consistent start at t = 0: the Jacobian is singular/],
    ['no solution', { zero: 'y^2 + 1 + x' }, /no consistent start/],
    ['a singular kernel', '1 + integral(y/sqrt(t - s))', /not finite/],
  ])('%s is a failure', async (_, y, message) => {
    const source = { equations: { x: 'y' }, constraints: { y }, initial: { x: 0 }, time };
    const failure = await failureOf(source);
    expect(failure.kind).toBe('computation');
    expect(failure.message).toMatch(message);
  });

  test.each([{}, { dt: 0.01 }])('a solution that ends says where, with %j', async (solver) => {
    const constraints = { y: { zero: 'y^2 - (0.505 - t)' } };
    const failure = await failureOf({ constraints, initial: { y: 1 }, time }, solver);
    expect(failure.message).toMatch(/t = 0\.5/);
  });
});

describe('splittings', () => {
  const implicitRate = (gain) => ({
    equations: { x: `${gain}*dt(x) + 1` },
    initial: { x: 0 },
    time,
  });

  test.each([{ dt: 0.1 }, {}])('divergence gives its factor, with %j', async (solver) => {
    const source = { ...implicitRate(1), equations: { x: '1.5*old(dt(x)) + 1' } };
    const failure = await failureOf(source, { integrator: 'wr-jacobi', ...solver });
    expect(failure.kind).toBe('computation');
    expect(failure.message).toMatch(/diverges .* observed factor of 1\.5\. .* local factor 1\.5/);
    expectNear((await simulate(source)).fields.x[0], -2, 1e-12);
  });

  test('what Picard takes from the previous sweep, Jacobi solves for', async () => {
    const run = (integrator) => simulate(implicitRate(0.5), { integrator, dt: 0.125 });
    const [picard, jacobi] = [await run('wr-picard'), await run('wr-jacobi')];
    expectNear(picard.figures['observed factor'], 0.5, 1e-4);
    expect(jacobi.figures.sweeps).toBe(2);
    for (const { fields } of [picard, jacobi]) expectNear(fields.x[0], 2, 1e-9);
  });

  test("old(…) around everything is Picard's splitting", async () => {
    const solver = { dt: 0.05, window: 20, 'sweep-diagnostics': true };
    const figuresOf = async (y, integrator) =>
      (await simulate({ constraints: { y }, time }, { ...solver, integrator })).figures;
    const formula = 'cos(y)/2 + integral(y*cos(t - s))';
    const picard = await figuresOf(formula, 'wr-picard');
    expect(await figuresOf(`old(${formula})`, 'wr-jacobi')).toEqual(picard);
    expect((await figuresOf(formula, 'wr-jacobi')).sweeps).toBe(2);
  });

  test('a block without a solution is named', async () => {
    const source = {
      constraints: { p: { zero: 'q - t' }, q: { zero: 'p + q' } },
      time,
    };
    const solver = { integrator: 'wr-jacobi', dt: 0.1 };
    expect((await failureOf(source, solver)).message).toMatch(/block of p, .* singular/);
    expectNear((await simulate(source, { ...solver, blocks: 'p q' })).fields.p[0], -1, 1e-12);
  });

  test('the envelope starts from H₂ times the projected waveform', async () => {
    // x′ = 2 is projected exactly, so the envelope is x′ = 1, and the first sweep gives x′ = 1.5.
    const solver = { integrator: 'wr-picard', dt: 0.125, window: 8, 'sweep-diagnostics': true };
    const { figures } = await simulate(implicitRate(0.5), {
      ...solver,
      'first-waveform': 'envelope',
    });
    expectNear(figures['change in sweep 1'], 0.5, 1e-10);
  });

  test('the projected start is exact where all components move alike', async () => {
    const { figures } = await simulate(
      {
        equations: { a: '-b + y', b: '-2*a + y + dt(a)' },
        constraints: { y: 'integral(a)' },
        initial: { a: 1, b: 2 },
        time,
      },
      { integrator: 'wr-jacobi', dt: 0.1, window: 10, 'first-waveform': 'projected' },
    );
    expect(figures.sweeps).toBe(1);
  });
});

describe('refusals', () => {
  const source = { equations: { x: '-y' }, constraints: { y: 'x' }, initial: { x: 1 }, time };

  test.each([
    [{ equations: { x: 'dt(y)' } }, /dt\(…\) takes the name of a field/],
    [{ equations: { x: 'integral(integral(x))' } }, /cannot hold/],
    [{ equations: { x: 's + integral(x)' } }, /only inside integral/],
    [{ constraints: { y: { value: 'x', zero: 'x' } } }, /either "value" or "zero"/],
    [{ constraints: { x: 1 } }, /"x"/],
    [{ constraints: { y: { value: 'x', 'stand-in': { x: 1 } } } }, /columns for algebraic/],
    [{ noise: { x: 1 } }, /cannot have "noise"/],
    [
      {
        domain: { x: [0, 1] },
        equations: { u: 1 },
        initial: { u: 0 },
        grid: 8,
        boundary: 'periodic',
      },
      /cannot have "domain"/,
    ],
    [{ events: { e: { when: 'x < 0.5', set: { y: 1 } } } }, /cannot set "y"/],
  ])('the file may not have %j', (change, message) => {
    expect(() => problemOf({ ...source, ...change })).toThrow(message);
  });

  test.each([
    [{ integrator: 'rk4' }, /honours "constraints"/],
    [{ multistep: 'trapezoid' }, /only the formulas bdf1 to bdf4/],
    [{ quadrature: 'gregory' }, /no integrals/],
    [{ multistep: 'bdf1', 'first-step': 'trapezoid' }, /every step of bdf1/],
    [{ integrator: 'unsplit-bdf', window: 4 }, /honours "window: 4"/],
    [{ integrator: 'wr-jacobi', lipschitz: [1, 2] }, /eight lipschitz constants/],
    [{ integrator: 'wr-jacobi', 'block-newton-steps': 2 }, /no block-newton-steps/],
  ])('the solver may not have %j', async (solver, message) => {
    const failure = await failureOf(source, solver);
    expect(failure.kind).toBe('input');
    expect(failure.message).toMatch(message);
  });
});
