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

/** Waveform relaxation gives no checkpoints. */
const everyIntegrator = nagumo.providers
  .filter(({ provides, name }) => provides.name === 'integrator' && !name.startsWith('wr-'))
  .flatMap(({ name }) => [
    { integrator: name, dt: 0.0125 },
    { integrator: name, tolerance: 1e-3 },
    { integrator: name, tolerance: 3e-5 },
  ]);

describe('on a cable with a pulse', () => {
  it.each([
    ...everyIntegrator.filter(isAccepted),
    { integrator: 'cnab2', dt: 0.125, 'damped-steps': 2 },
    { integrator: 'cnab2', 'time-grid': 'chebyshev', steps: 40 },
  ])('%j resumes bit for bit', async (solver) => {
    expect(await checkResumption(nagumo, problemOf(cable, solver), 5)).toBeGreaterThan(1);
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
