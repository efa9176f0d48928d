import { describe, expect, it } from 'vitest';
import { expectNear, nagumo, problemOf, simulate } from '#test-support';

const ode = (equation, initial, time) => ({
  equations: { u: equation },
  initial: { u: initial },
  time,
});
const adaptiveMethods = ['dopri5', 'rk4', 'krogstad'];

describe('frames', () => {
  it.each([{ dt: 0.07 }, { dt: 5 }, {}])(
    'fall exactly on the output times and the end with %o',
    async (solver) => {
      const { frames } = await simulate(ode(1, 0, { start: -0.2, end: 0.45, every: 0.1 }), solver);
      expect(frames.map(({ time }) => time)).toEqual([-0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.45]);
      for (const { time, fields } of frames) expectNear(fields.u[0], time + 0.2, 1e-14);
    },
  );

  it('take no extra step because of rounding', async () => {
    const { steps } = await simulate(ode('-u', 1, { end: 300, every: 0.3 }), {
      integrator: 'euler',
      dt: 0.1,
    });
    expect(steps).toBe(3000);
  });

  it('do not change the steps of a method with dense output', async () => {
    const run = (every) =>
      simulate(ode('cos(t)*u', 1, { end: 10, every }), { integrator: 'dopri5', tolerance: 1e-9 });
    const [few, many] = [await run(10), await run(0.001)];
    expect(many.steps).toBeLessThan(few.steps + 20);
    for (const { time, fields } of many.frames)
      expectNear(fields.u[0], Math.exp(Math.sin(time)), 5e-8);
  });

  it('are computed only when asked for', async () => {
    const run = nagumo.run(problemOf(ode('-u', 1, { end: 1e5, every: 1 }), { dt: 0.5 }));
    for await (const frame of run) if (frame.index === 3) break;
    expect(run.statistics.steps).toBe(6);
  });
});

describe('the first step', () => {
  const problem = problemOf(ode('-u', 1, { end: 1, every: 1 }), { integrator: 'dopri5' });
  async function runFrom(firstStep) {
    const run = nagumo.run(problem, { firstStep });
    for await (const { time, fields } of run) expectNear(fields.u[0], Math.exp(-time), 1e-6);
    return run.statistics;
  }

  it('spares the short steps at the start', async () => {
    expect((await runFrom(0.2)).steps).toBeLessThan((await runFrom(undefined)).steps - 2);
  });

  it('is rejected if it is too long, and refused if it is no length', async () => {
    expect((await runFrom(50)).rejectedSteps).toBeGreaterThan(0);
    await expect(runFrom(0)).rejects.toThrow('firstStep must be a positive number');
  });
});

describe('cancellation', () => {
  it('stops a run in the middle of a long stretch between frames', async () => {
    const controller = new AbortController();
    const fractions = [];
    const run = nagumo.run(problemOf(ode('-u', 1, { end: 1e12, every: 1e12 }), { dt: 0.1 }), {
      signal: controller.signal,
      onProgress({ fraction }) {
        fractions.push(fraction);
        if (fraction > 0) setTimeout(() => controller.abort(new Error('enough')));
      },
    });
    const consume = async () => {
      for await (const frame of run) expect(frame.index).toBe(0);
    };
    await expect(consume()).rejects.toThrow('enough');
    expect(Math.max(...fractions)).toBeLessThan(1);
  });
});

describe('a value that is not finite', () => {
  it('is traced to its step, field and place', async () => {
    // v falls to 0 first at x = 0.75, at t = 70.005, so the step that begins at 70.01 takes a bad root.
    const failing = simulate(
      {
        equations: { v: -1, w: 'sqrt(v)' },
        domain: { x: [0, 1] },
        grid: 8,
        boundary: 'periodic',
        initial: { v: '70.005 + abs(x - 0.75)', w: 0 },
        time: { end: 100, every: 100 },
      },
      { integrator: 'euler', dt: 0.01 },
    );
    await expect(failing).rejects.toMatchObject({
      kind: 'computation',
      message: expect.stringMatching(
        /At t = 70.02, w stopped being finite at x = 0.75.*smaller dt/,
      ),
    });
  });

  it.each(adaptiveMethods)('ends an adaptive run of %s at a blow-up', async (integrator) => {
    await expect(simulate(ode('u^2', 1, { end: 2 }), { integrator })).rejects.toThrow(
      /At t = (1|0\.9999\d*|1\.0000\d*), u /,
    );
  });

  it.each(adaptiveMethods)(
    'in a trial step of %s is rejected, and the step tried again',
    async (integrator) => {
      // The first trial, a thousandth of the span, overshoots to a negative u.
      const { fields, rejectedSteps } = await simulate(
        ode('1 - sqrt(u)', 100, { end: 1e5, every: 1e5 }),
        { integrator },
      );
      expect(rejectedSteps).toBeGreaterThan(0);
      expectNear(fields.u[0], 1, 1e-4);
    },
  );

  it('in the initial state is bad input', async () => {
    const problem =
      'equations: { u: dxx(u) }\ndomain: { x: [0, 1] }\ngrid: 4\nboundary: periodic\ninitial: { u: 1/(x - 0.5) }\ntime: { end: 1 }';
    await expect(simulate(problem)).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(/^5:\d+: The initial value of u is not finite at x = 0.5/),
    });
  });
});

describe.each(adaptiveMethods)('the steps of %s', (integrator) => {
  it.each([
    ['a box', 'if(abs(t - 617) < 5e-4, 1000, 0)', 1],
    ['a train of boxes', 'if(mod(t, 100) < 0.001, 100, 0)', 1],
    ['a difference of steps', '1000*(heaviside(t - 617) - heaviside(t - 617.001))', 1],
    ['a triangle', '1000*max(0, 1 - abs(t - 617)/0.001)', 1],
    ['a Gaussian', '100*exp(-((t - 617)/0.01)^2)', Math.sqrt(Math.PI)],
    ['a pair of sigmoids', '50*tanh(1000*(t - 617)) + 0*u - 50*tanh(1000*(t - 617.01))', 1],
    ['the crests of a wave', 'if(sin(pi*t/500) > cos(1e-4), 1, 0)', 0.1 / Math.PI],
  ])('do not jump over %s', async (_, stimulus, area) => {
    const { fields } = await simulate(ode(stimulus, 0, { end: 1000, every: 1000 }), { integrator });
    expectNear(fields.u[0], area, 2e-5);
  });
});

it('keeps the order of fixed steps across a jump, and on the right side of it', async () => {
  const { frames } = await simulate(
    ode('if(t > 0 and t <= 0.5, 1, 0) + if(t >= 0.73, 2, 0)', 0, { end: 1, every: 0.5 }),
    { integrator: 'rk4', dt: 0.25 },
  );
  frames.forEach(({ fields }, i) => expectNear(fields.u[0], [0, 0.5, 1.04][i], 1e-13));
});

it('gets past a condition that only seems to switch', async () => {
  const { fields } = await simulate(ode('if(t*t - t^2 < 1e-3, 1, 0)', 0, { end: 1000 }));
  expectNear(fields.u[0], 1000, 1e-8);
});
