import { checkResumption } from '@nagumo/conformance';
import { describe, expect, it } from 'vitest';
import { nagumo, problemOf } from '#test-support';

const cable = {
  definitions: { D: 0.1 },
  equations: {
    u: 'div(D*grad(u)) - 4*w*(u + 1) + if(t > 0.33 && t < 0.41, 3, 0)',
    w: '(1 - w)*exp(u) - 2*w',
  },
  domain: { x: [0, 'pi'] },
  grid: 16,
  boundary: 'no-flux',
  initial: { u: 'cos(x)', w: 0.3 },
  time: { end: 1, every: 0.125 },
};

/** Stiff and wide enough for multigrid, whose aggregates outlive a step. */
const sheet = {
  ...cable,
  definitions: { D: '30*(1.1 + sin(3*x)*cos(2*y))' },
  domain: { x: [0, 'pi'], y: [0, 'pi'] },
  grid: 52,
  time: { end: 0.1, every: 0.025 },
};

function isAccepted(solver) {
  try {
    return nagumo.explain(problemOf(cable, solver)).warnings.length === 0;
  } catch {
    return false;
  }
}

const everyIntegrator = nagumo.providers
  .filter(({ provides }) => provides.name === 'integrator')
  .flatMap(({ name }) => [
    { integrator: name, dt: 0.0125 },
    { integrator: name, tolerance: 1e-3 },
    { integrator: name, tolerance: 3e-5 },
  ]);

describe('on a cable with a pulse', () => {
  it.each([
    ...everyIntegrator.filter(isAccepted),
    { integrator: 'wr-jacobi', dt: 0.0125, multistep: 'adams-moulton4', window: 7 },
    { integrator: 'cnab2', dt: 0.125, 'damped-steps': 2 },
    { integrator: 'cnab2', 'time-grid': 'chebyshev', steps: 40 },
  ])('%j resumes bit for bit', async (solver) => {
    expect(await checkResumption(nagumo, problemOf(cable, solver), 5)).toBeGreaterThan(1);
  });
});

describe('with constraints and integrals', () => {
  const system = (kernel) => ({
    equations: { x: `y - x - integral(${kernel}*x) + if(t > 0.33, 1, 0)` },
    constraints: { y: '0.3*sin(y) + integral(x)' },
    initial: { x: 1 },
    events: { kick: { when: 't > 0.7', set: { x: 2 } } },
    time: { end: 1, every: 0.125 },
  });
  const methods = ['unsplit-bdf', 'wr-picard', 'wr-gauss-seidel'].flatMap((integrator) => [
    { integrator, dt: 0.0125 },
    { integrator, tolerance: 1e-4 },
  ]);

  it.each(methods)('%j resumes bit for bit', async (solver) => {
    for (const kernel of ['exp(s - t)', 'cos(s*t)']) {
      for (const source of [system(kernel), { ...system(kernel), events: undefined }])
        expect(await checkResumption(nagumo, problemOf(source, solver))).toBe(9);
    }
  });

  it('a solver that has given up relaxation does not try it again', async () => {
    const source = {
      constraints: {
        a: '5*exp(-200*(t - 0.3)^2)*b + b/2 + cos(t)',
        b: 'sin(a)/10 - 2*exp(-t)*a/3 + integral(a)',
      },
      time: { end: 1, every: 0.125 },
    };
    const solver = { dt: 0.025, 'nonlinear-solver': 'relaxation-or-newton' };
    expect(await checkResumption(nagumo, problemOf(source, solver))).toBe(9);
  });
});

describe('on a stiff sheet of uneven tissue', () => {
  it.each([
    { integrator: 'radau5', 'linear-solver': 'gmres-multigrid', tolerance: 1e-2 },
    { integrator: 'cnab2', dt: 0.0125 },
    { integrator: 'hines', dt: 0.0125 },
    { integrator: 'variable-theta', sor: 'off', dt: 0.0125 },
  ])('%j resumes bit for bit', async (solver) => {
    const problem = problemOf(sheet, { space: 'fd', ...solver });
    expect(await checkResumption(nagumo, problem, 3)).toBeGreaterThan(1);
  });
});
