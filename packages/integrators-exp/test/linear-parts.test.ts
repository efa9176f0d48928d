import { describe, expect, it } from 'vitest';
import { distance, expectNear, onGrid, simulate } from '#test-support';

const ring = {
  domain: { x: [0, '2*pi'] },
  grid: 16,
  boundary: 'periodic',
  time: { end: 2, every: 2 },
};

describe.each(['krogstad', 'etdrk4', 'if-rk4'])('one step of %s is exact', (integrator) => {
  const solver = { space: 'spectral', integrator, dt: 2 };

  it('for advection and dispersion', async () => {
    const { last } = await simulate(
      { ...ring, equations: { u: '-3*dx(u) + dxxx(u) + 0.1*dxx(u)' }, initial: { u: 'sin(2*x)' } },
      solver,
    );
    const u = onGrid(last, (x) => Math.exp(-0.8) * Math.sin(2 * x - 28));
    expect(distance(last.fields, { u })).toBeLessThan(1e-13);
  });

  it('for cross-diffusion whose matrix cannot be diagonalised', async () => {
    const { last } = await simulate(
      {
        ...ring,
        equations: { u: 'dxx(u) + 5*dxx(v)', v: 'dxx(v)' },
        initial: { u: 0, v: 'cos(x)' },
      },
      solver,
    );
    const v = onGrid(last, (x) => Math.exp(-2) * Math.cos(x));
    expect(distance(last.fields, { u: v.map((value) => -10 * value), v })).toBeLessThan(1e-13);
  });

  it('for the wave equation as a system', async () => {
    const { last } = await simulate(
      { ...ring, equations: { u: 'dx(v)', v: 'dx(u)' }, initial: { u: 'cos(3*x)', v: 0 } },
      solver,
    );
    const u = onGrid(last, (x) => Math.cos(3 * x) * Math.cos(6));
    const v = onGrid(last, (x) => -Math.sin(3 * x) * Math.sin(6));
    expect(distance(last.fields, { u, v })).toBeLessThan(1e-13);
  });
});

it('controls the error of a forcing term, which N at repeated nodes would not show', async () => {
  const { fields } = await simulate(
    {
      equations: { u: '-1000*u + 1000*exp(t)' },
      initial: { u: 1000 / 1001 },
      time: { end: 5, every: 5 },
    },
    { integrator: 'krogstad', tolerance: 1e-8 },
  );
  expectNear(fields.u[0] / Math.exp(5), 1000 / 1001, 1e-8);
});
