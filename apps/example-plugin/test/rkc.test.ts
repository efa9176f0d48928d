import { integratorChecks } from '@nagumo/conformance';
import { createSolver, integrator, space } from '@nagumo/core';
import { describe, expect, it } from 'vitest';
import { distance, expectNear, expectWithin, onGrid, plugins } from '#test-support';
import { problemOf, runChecks } from '#test-support';
import { schemeOf, stabilityInterval } from '../src/coefficients';
import { rungeKuttaChebyshev } from '../src/index';

const all = [...plugins, rungeKuttaChebyshev];
const solver = createSolver(all);

async function solve(source, options = {}) {
  const run = solver.run(problemOf(source, { integrator: 'rkc', ...options }));
  let last;
  for await (const frame of run) last = frame;
  return { last, ...run.statistics };
}

const ode = (equations, initial, end = 1) => ({ equations, initial, time: { end, every: end } });

/** What the stages make of y′ = λy from 1, for z = hλ. */
function amplification({ first, later }, z) {
  let [older, latest] = [1, 1 + first * z];
  for (const { mu, nu, muTilde, gammaTilde } of later) {
    const next = 1 - mu - nu + (mu + muTilde * z) * latest + nu * older + gammaTilde * z;
    [older, latest] = [latest, next];
  }
  return latest;
}

/** aₛ + bₛTₛ(w₀ + w₁z), from Tₛ(cosh θ) = cosh sθ and Chebyshev's differential equation. */
function stabilityPolynomial(s, z) {
  const w0 = 1 + 2 / 13 / s ** 2;
  const theta = Math.acosh(w0);
  const T = Math.cosh(s * theta);
  const dT = (s * Math.sinh(s * theta)) / Math.sinh(theta);
  const ddT = (s ** 2 * T - w0 * dT) / (w0 ** 2 - 1);
  return 1 + (ddT / dT ** 2) * (Math.cos(s * Math.acos(w0 + (dT / ddT) * z)) - T);
}

describe('stability', () => {
  it.each([2, 3, 10, 51, 500])('%d stages are stable on 0.653(s² − 1), and not far beyond', (s) => {
    const scheme = schemeOf(s);
    const beta = 0.653 * (s ** 2 - 1);
    expect(stabilityInterval(s)).toBe(beta);
    for (let k = 1; k <= 400; k++) {
      const z = (-beta * k) / 400;
      if (z < -0.1) expectNear(amplification(scheme, z), stabilityPolynomial(s, z), 1e-11 * s ** 2);
      expect(Math.abs(amplification(scheme, z))).toBeLessThan(1);
    }
    const beyond = s < 10 ? 1.2 : 1.02;
    expect(Math.abs(amplification(scheme, -beyond * beta))).toBeGreaterThan(1);
  });

  it.each([10, 1e3, 1e5])('a step of u′ = −%du takes the stages that theory asks for', (rate) => {
    const built = solver.build(
      integrator,
      problemOf(ode({ u: `-${rate}*u` }, { u: 1 }), { integrator: 'rkc', dt: 1 }),
    );
    const [stepper, state] = [built.value, built.get(space).createState()];
    built.get(space).initialise(state);
    stepper.start(0, state);
    stepper.attempt(0, 1);
    stepper.accept();
    stepper.read(state);
    const stages = Math.ceil(Math.sqrt(1 + (1.2 * rate) / 0.653));
    expectNear(state[0], stabilityPolynomial(stages, -rate), 1e-7);
    built.close();
  });

  it.each([{ dt: 0.01 }, { tolerance: 1e-6 }])(
    'follows a rising stiffness with %o',
    async (how) => {
      // u = cos t, whatever the rate, which grows from 1 to 22026 and overtakes that of v.
      const equations = { u: '-exp(10*t)*(u - cos(t)) - sin(t)', v: '-100*v' };
      const { last } = await solve(ode(equations, { u: 1, v: 1 }), how);
      expectNear(last.fields.u[0], Math.cos(1), 1e-4);
    },
  );

  it('starts from a state beside which f has no value', async () => {
    const equations = { u: 'sqrt(u)*sqrt(-u)', v: '-500*v + u' };
    const { last } = await solve(ode(equations, { u: 0, v: 1 }), { dt: 0.1 });
    expect(Math.abs(last.fields.v[0])).toBeLessThan(1);
  });

  it('refuses a given step that would take too many stages, and says which would do', async () => {
    const failure = solve(ode({ u: '-1e7*u' }, { u: 1 }), { dt: 1 });
    await expect(failure).rejects.toThrow(/over 500 stages.*below 0\.014/);
  });
});

describe('on stiff diffusion', () => {
  const heat = {
    equations: { u: 'laplacian(u)' },
    domain: { x: [0, '2*pi'] },
    grid: 128,
    boundary: 'periodic',
    initial: { u: 'cos(x)' },
    time: { end: 1, every: 1 },
  };
  async function errorWith(options) {
    const { last, steps } = await solve(heat, { space: 'spectral', ...options });
    const u = onGrid(last, (x) => Math.exp(-1) * Math.cos(x));
    return { error: distance(last.fields, { u }), steps };
  }

  it("has order 2 at a hundred times Euler's longest step", async () => {
    const [coarse, fine] = [await errorWith({ dt: 0.1 }), await errorWith({ dt: 0.05 })];
    expectWithin(Math.log2(coarse.error / fine.error), 2, 0.05);
  });

  it('takes steps that go as the cube root of the tolerance', async () => {
    const loose = await errorWith({ tolerance: 1e-6 });
    const tight = await errorWith({ tolerance: 1e-9 });
    expectWithin(tight.steps / loose.steps, 10, 0.25);
    expect(tight.error).toBeLessThan(tight.steps * 1e-9);
  });

  it('wins over explicit methods, and loses to them without stiffness', () => {
    const explicit = createSolver(all.filter(({ name }) => !/integrators-(?!rk)/.test(name)));
    const choiceFor = (grid) => explicit.explain(problemOf({ ...heat, grid })).plan.integrator;
    expect(choiceFor(2048)).toBe('rkc');
    expect(choiceFor(16)).not.toBe('rkc');
  });
});

describe('conformance', () => {
  const only = /nonlinear ODE \(point\)|gated cable \(fd\)/;
  runChecks(integratorChecks({ plugins: all, name: 'rkc', only }));
});
