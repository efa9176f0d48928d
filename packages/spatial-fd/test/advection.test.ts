import { describe, expect, it } from 'vitest';
import { distance, expectNear, nagumo, problemOf, simulate } from '#test-support';
import { errorOf, fd, meanErrorOf, orderOf, summaryOf, until } from './support';

const accurately = { ...fd, integrator: 'dopri5', tolerance: 1e-9 };
const ring = { domain: { x: [0, 1] }, grid: 64, boundary: 'periodic', time: until(0.5) };
const pulse = { u: 'if(abs(x - 0.3) < 0.15, 1, 0)' };

it.each(['-dx(u)', 'dx(u) + 0.002*dxx(u)', '-(1 + sin(2*pi*x)/2)*dx(u)', '-dx(u^2/2)', '-u*dx(u)'])(
  '%s keeps a square pulse within its bounds, as central differences do not',
  async (u) => {
    const rangeWith = async (advection) =>
      summaryOf(
        (
          await simulate(
            { ...ring, equations: { u }, initial: pulse },
            { ...accurately, advection },
          )
        ).last,
      );
    const limited = await rangeWith('auto');
    expect(limited.min).toBeGreaterThan(-1e-8);
    expect(limited.max).toBeLessThan(1 + 1e-8);
    expect(limited.max).toBeGreaterThan(0.95);
    expect((await rangeWith('central')).max).toBeGreaterThan(1.02);
  },
);

it.each(['-dx(u^2/2)', '-u*dx(u)'])('%s moves a shock at the mean of its two sides', async (u) => {
  const { last } = await simulate(
    {
      ...ring,
      equations: { u },
      boundary: { 'x-min': { value: 1 }, 'x-max': 'neumann' },
      initial: { u: 'if(x < 0.25, 1, 0)' },
    },
    accurately,
  );
  expect(meanErrorOf(last, (x) => Number(x < 0.5))).toBeLessThan(0.5 / 64);
  expectNear(summaryOf(last).mean, 0.5, 1e-9);
});

it('is central where the grid resolves the flow, unless told to upwind', async () => {
  const source = {
    ...ring,
    equations: { u: '0.02*dxx(u) - dx(cos(2*pi*x)*u) - sin(2*pi*x)*dx(u)' },
    initial: pulse,
  };
  const fieldsWith = async (advection) =>
    (await simulate(source, { ...fd, integrator: 'rk4', dt: 0.002, advection })).fields;
  const automatic = await fieldsWith('auto');
  expect(distance(automatic, await fieldsWith('central'))).toBeLessThan(1e-13);
  expect(distance(automatic, await fieldsWith('upwind'))).toBeGreaterThan(1e-4);
});

describe.each(['centres', 'vertices'])('on %s', (nodes) => {
  it('carries a wave in at one wall and out at the other, at second order in the mean', async () => {
    const errorOn = async (grid) => {
      const { last } = await simulate(
        {
          ...ring,
          grid,
          equations: { u: '-dx(u)' },
          boundary: { 'x-min': { value: 'sin(-4*t)' }, 'x-max': 'neumann' },
          initial: { u: 'sin(4*x)' },
          time: until(1.5),
        },
        { ...accurately, nodes },
      );
      return meanErrorOf(last, (x) => Math.sin(4 * (x - 1.5)));
    };
    expect(await orderOf(errorOn, 64)).toBeGreaterThan(1.8);
  });

  it('does not oscillate before a given value that the flow runs into', async () => {
    const boundary = { 'x-min': { value: 1 }, 'x-max': { value: 0 } };
    const { last } = await simulate(
      {
        ...ring,
        grid: 20,
        equations: { u: '1e-3*dxx(u) - dx(u)' },
        boundary,
        initial: { u: 0 },
        time: until(3),
      },
      { ...accurately, nodes },
    );
    expect(summaryOf(last).max).toBeLessThan(1 + 1e-8);
    expect(summaryOf(last).min).toBeGreaterThanOrEqual(0);
    expectNear(last.fields.u[15], 1, 1e-3);
  });

  it.each(['dopri5', 'krogstad'])(
    '%s piles a drift up against a no-flux wall',
    async (integrator) => {
      const errorOn = async (size) => {
        const { frames, last } = await simulate(
          {
            ...ring,
            grid: size + Number(nodes === 'vertices'),
            equations: { u: 'dxx(u) - 2*dx(u)' },
            boundary: 'no-flux',
            initial: { u: 1 },
            time: until(2),
          },
          { ...accurately, nodes, integrator },
        );
        expectNear(summaryOf(last).mean, summaryOf(frames[0]).mean, 1e-13);
        return errorOf(last, (x) => (2 * Math.exp(2 * x)) / Math.expm1(2));
      };
      expectNear(await orderOf(errorOn, 16), 2, 0.1);
    },
  );

  it('keeps strong chemotaxis towards an open wall positive and conservative', async () => {
    const { frames, last } = await simulate(
      {
        equations: { u: '1e-3*laplacian(u) - div(u*grad(v))', v: '0.1*laplacian(v)' },
        domain: { x: [0, 1], y: [0, 1] },
        grid: 12,
        boundary: { u: 'no-flux', v: { value: 'x*y' } },
        initial: { u: 'if(x + y < 1.2, 1, 0)', v: 'x*y' },
        time: until(2),
      },
      { ...accurately, nodes },
    );
    expect(summaryOf(last).max).toBeGreaterThan(10);
    expect(summaryOf(last).min).toBeGreaterThan(-1e-9);
    expectNear(summaryOf(last).mean, summaryOf(frames[0]).mean, 1e-14);
  });
});

it('is the only space to take a drift against a no-flux wall, and only at order 2', () => {
  const source = {
    ...ring,
    equations: { u: 'dxx(u) - dx(u)' },
    boundary: 'no-flux',
    initial: pulse,
  };
  expect(() => nagumo.explain(problemOf(source, { space: 'spectral' }))).toThrow(
    'cannot close x-min',
  );
  expect(() => nagumo.explain(problemOf(source, { ...fd, order: 4 }))).toThrow(
    'cannot close x-min',
  );
});

it('warns of, or declines, what high orders cannot upwind', () => {
  const source = {
    ...ring,
    equations: { u: '-dx(u)' },
    initial: pulse,
    solver: { ...fd, order: 4 },
  };
  expect(nagumo.explain(problemOf(source)).warnings.join()).toContain('Péclet');
  expect(() => nagumo.explain(problemOf(source, { advection: 'upwind' }))).toThrow('no upwind');
  expect(() => nagumo.explain(problemOf({ ...source, boundary: 'neumann' }))).toThrow(
    'no stable walls',
  );
});
