import { describe, expect, it } from 'vitest';
import { distance, nagumo, onGrid, problemOf, simulate } from '#test-support';

const { exp, cos } = Math;

/** U and V solve the heat equation, and each wall's condition holds for them. */
const heat = (boundary) => ({
  definitions: { U: 'exp(0.2*t + x + y)/4', V: '2 + exp(-0.1*t)*cos(x)' },
  equations: { u: '0.1*laplacian(u)', v: '0.1*laplacian(v)' },
  domain: { x: [0, 1], y: [0, 1] },
  grid: [12, 13],
  boundary,
  initial: { u: 'exp(x + y)/4', v: '2 + cos(x)' },
  time: { end: 0.1, every: 0.1 },
});
const withMisfits = (ofU, ofV = 0) => ({
  x: {
    u: { derivative: `(2*x - 1)*U + ${ofU}` },
    v: { derivative: `(1 - 2*x)*exp(-0.1*t)*sin(x) + ${ofV}` },
  },
  y: { u: { derivative: `(2*y - 1)*U + ${ofU}` }, v: 'no-flux' },
});

describe.each([
  ['a Robin coefficient that varies', withMisfits('(1 + x*y + t)*(U - u)')],
  ['radiation', withMisfits('U^4 - u^4')],
  ['an exchange between fields', withMisfits('U*V - u*v', 'u - U')],
])('walls with %s', (_, boundary) => {
  it.each(['rk4', 'krogstad', 'radau5'])('hold under %s', async (integrator) => {
    const { last } = await simulate(heat(boundary), {
      space: 'chebyshev',
      integrator,
      dt: 5e-4 * (integrator === 'radau5' ? 20 : 1),
    });
    const exact = {
      u: onGrid(last, (x, y) => exp(0.02 + x + y) / 4),
      v: onGrid(last, (x) => 2 + exp(-0.01) * cos(x)),
    };
    expect(distance(last.fields, exact)).toBeLessThan(1e-8);
  });

  it('rule out integrators that need a pointwise reaction', () => {
    const problem = problemOf(heat(boundary), { space: 'chebyshev', integrator: 'iif2', dt: 0.01 });
    expect(() => nagumo.explain(problem)).toThrow(/a wall depends on the fields/);
  });
});

it('reports walls that no values satisfy', async () => {
  const run = simulate(heat(withMisfits('1e4*(1 + u^2)')), {
    space: 'chebyshev',
    integrator: 'rk4',
    dt: 1e-4,
  });
  await expect(run).rejects.toThrow(/finite/);
});

/** v does not diffuse, so on the walls it needs the value of u there. */
const immobile = {
  equations: { u: '0.1*laplacian(u) - 0.4*u + v', v: '0.2*u - 0.1*v' },
  domain: { x: [0, 1], y: [0, 1] },
  grid: 14,
  boundary: {
    'x-min': { u: { value: 'exp(0.3*t + y)' } },
    'x-max': { u: { derivative: 'exp(0.3*t + 1 + y)' } },
    'y-min': { u: { derivative: '-u' } },
    'y-max': { u: { derivative: '2*exp(0.3*t + x + 1) - u' } },
  },
  initial: { u: 'exp(x + y)', v: 'exp(x + y)/2' },
  time: { end: 0.05, every: 0.05 },
};

describe.each(['chebyshev', 'compact', 'spline'])(
  '%s with a field that does not diffuse',
  (space) => {
    async function errorOf(solver) {
      const { last } = await simulate(immobile, {
        space,
        ...(space === 'spline' && { degree: 7 }),
        ...solver,
      });
      const u = onGrid(last, (x, y) => exp(0.015 + x + y));
      return distance(last.fields, { u, v: u.map((value) => value / 2) });
    }

    it.each(['rk4', 'krogstad', 'ars443'])(
      'is exact on the walls too under %s',
      async (integrator) => {
        expect(await errorOf({ integrator, dt: 1e-4 })).toBeLessThan(1e-7);
      },
    );

    it('converges under a method that solves the reaction node by node', async () => {
      const [coarse, fine] = [
        await errorOf({ integrator: 'iif2', dt: 2e-4 }),
        await errorOf({ integrator: 'iif2', dt: 1e-4 }),
      ];
      expect(coarse / fine).toBeGreaterThan(3.5);
    });
  },
);

it.each([
  ['dx(if(x < 0.5, 1, 2)*dx(u))', 'no-flux', /may not be smooth/],
  ['-dx(u)', 'no-flux', /leading derivative of order 1/],
  ['dxx(u) + dxxx(u)', 'no-flux', /leading derivative of order 3/],
  ['-dxxxx(u)', { derivative: '-u' }, /to a derivative of order 4/],
  ['fractional_laplacian(u, 1.5)', 'no-flux', /cannot treat fractional_laplacian/],
])('declines %s', (u, boundary, reason) => {
  const source = {
    equations: { u },
    domain: { x: [0, 1] },
    grid: 16,
    boundary,
    initial: { u: 'x' },
  };
  const problem = problemOf({ ...source, time: { end: 1, every: 1 } }, { space: 'compact' });
  expect(() => nagumo.explain(problem)).toThrow(reason);
});
