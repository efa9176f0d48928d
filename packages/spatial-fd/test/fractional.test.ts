import { rightHandSide, space } from '@nagumo/core';
import { steadyState } from '@nagumo/stability';
import { describe, expect, test } from 'vitest';
import {
  distance,
  expectNear,
  expectWithin,
  nagumo,
  onGrid,
  problemOf,
  simulate,
} from '#test-support';

const { PI, sin, cos } = Math;
const scheme = (name, more = {}) => ({
  space: 'fractional-fd',
  'fractional-scheme': name,
  ...more,
});
const HALF = 'fractional_laplacian(u, 1.5)';

/** The right-hand side on the initial state. */
function ratesOf(specification, solver) {
  const built = nagumo.build(
    rightHandSide,
    problemOf({ time: { end: 1 }, ...specification }, solver),
  );
  const system = built.get(space);
  const [state, rates] = [system.createState(), system.createState()];
  system.initialise(state);
  built.value.evaluate(0, state, rates);
  return { rates: rates.slice(), grid: system.grid };
}

describe('values recomputed for Owolabi and Atangana (2017)', () => {
  async function sineCubedError(interior, end, steps, solver) {
    const source =
      '1.5*t^0.5*sin(2*pi*x)^3 + 0.25*t^1.5*(3*(2*pi)^1.5*sin(2*pi*x) - (6*pi)^1.5*sin(6*pi*x))/4 + 0.25*(t^1.5*sin(2*pi*x)^3 - u)';
    const { last } = await simulate(
      {
        equations: { u: `0.25*${HALF} + ${source}` },
        domain: { x: [0, 1] },
        grid: interior + 2,
        boundary: { x: { value: 0 } },
        initial: { u: 0 },
        time: { end, every: end },
      },
      { nodes: 'vertices', integrator: 'etdrk4', dt: end / steps, ...solver },
    );
    const u = onGrid(last, (x) => end ** 1.5 * sin(2 * PI * x) ** 3);
    return distance(last.fields, { u }) / Math.max(...u);
  }

  test.each([
    ['transfer', 40, 4.192e-3],
    ['transfer', 80, 1.072e-3],
    ['transfer', 160, 2.71e-4],
    ['elements', 40, 4.139e-3],
    ['elements', 80, 1.068e-3],
  ])('%s on %d nodes', async (name, nodes, error) => {
    expectWithin(await sineCubedError(nodes, 5, 500, scheme(name)), error, 0.01);
  });

  test.each([
    [40, 5, 500, 1.249e-10, 0.05],
    [80, 5, 500, 1.253e-10, 0.05],
    [40, 1, 50, 1.38e-6, 0.02],
    [40, 1, 100, 4.887e-7, 0.02],
    [40, 1, 200, 1.731e-7, 0.02],
  ])('sine series on %d nodes to t = %d in %d steps', async (nodes, end, steps, error, margin) => {
    expectWithin(await sineCubedError(nodes, end, steps, { space: 'spectral' }), error, margin);
  });

  test.each([
    ['caputo', 'x^3', 1, 1.5957691216, [5.453e-2, 2.802e-2, 1.428e-2]],
    ['riesz', 'x^2*(1 - x)^2', 0, -0.4513516668, [-2.636e-2, -1.362e-2, -6.929e-3]],
    ['grunwald', 'x^2*(1 - x)^2', 0, -0.4513516668, [-1.343e-2, -6.885e-3, -3.485e-3]],
    ['centred', 'x^2*(1 - x)^2', 0, -0.4513516668, [4.408e-4, 1.102e-4, 2.755e-5]],
  ])('the %s difference of %s at x = ½', (name, u, right, exact, errors) => {
    [40, 80, 160].forEach((cells, i) => {
      const boundary = { 'x-min': { value: 0 }, 'x-max': { value: right } };
      const problem = {
        equations: { u: HALF },
        domain: { x: [0, 1] },
        grid: cells + 1,
        boundary,
        initial: { u },
      };
      expectWithin(ratesOf(problem, scheme(name)).rates[cells / 2] - exact, errors[i], 0.005);
    });
  });

  const predatorPrey = (steps, solver, grid = 32) =>
    simulate(
      {
        equations: {
          u: `${HALF} + u*(1 - u) - u*v/(u + 0.4)`,
          v: 'fractional_laplacian(v, 1.5) + 2*u*v/(u + 0.4) - 0.6*v',
        },
        domain: { x: [0, 10], y: [0, 10] },
        grid,
        boundary: 'no-flux',
        initial: { u: '6/35 + 0.1*cos(pi*x/10)*cos(pi*y/5)', v: '116/245 + 0.1*cos(pi*x/5)' },
        time: { end: 10, every: 10 },
        probes: [{ x: 0, y: 0 }],
      },
      { space: 'spectral', integrator: 'etdrk4', dt: 10 / steps, ...solver },
    );

  test.each([
    ['isotropic', 0.17031473, 0.4724108],
    ['per-axis', 0.17014891, 0.47197369],
  ])('predator and prey with the %s symbol', async (symbol, u, v) => {
    const corner = async (solver, grid) =>
      (await predatorPrey(200, { 'fractional-symbol': symbol, ...solver }, grid)).last.probes[0];
    const spectral = await corner({});
    expectNear(spectral.u, u, 2e-8);
    expectNear(spectral.v, v, 2e-8);
    for (const name of ['transfer', 'elements']) {
      const coarse = await corner(scheme(name, { nodes: 'vertices' }), 17);
      const fine = await corner(scheme(name, { nodes: 'vertices' }), 33);
      expectNear(Math.log2((coarse.u - u) / (fine.u - u)), 2, 0.1);
    }
  });

  test('predator and prey converge at fourth order in time', async () => {
    const { fields } = await predatorPrey(800);
    for (const [steps, error] of [
      [25, 1.65e-6],
      [50, 1.05e-7],
      [100, 6.61e-9],
    ]) {
      expectWithin(distance((await predatorPrey(steps)).fields, fields), error, 0.1);
    }
  });
});

test('the slowest decay on (0, 1) is π^1.5 by transfer, but 4.518 for the Riesz derivative', async () => {
  async function decay(name, grid) {
    const { frames } = await simulate(
      {
        equations: { u: HALF },
        domain: { x: [0, 1] },
        grid,
        boundary: { x: { value: 0 } },
        initial: { u: 1 },
        time: { end: 2, every: 1 },
      },
      scheme(name, { integrator: 'etdrk4', dt: 1 }),
    );
    return Math.log(frames[1].fields.u[grid >> 1] / frames[2].fields.u[grid >> 1]);
  }
  expectWithin(await decay('transfer', 201), PI ** 1.5, 1e-4);
  for (const name of ['centred', 'grunwald']) {
    // This combination removes errors in h and in h log h.
    const [coarse, middle, fine] = [
      await decay(name, 41),
      await decay(name, 81),
      await decay(name, 161),
    ];
    expectNear(4 * fine - 4 * middle + coarse, 4.518, 5e-4);
  }
  const [coarse, fine] = [await decay('riesz', 41), await decay('riesz', 81)];
  expectNear(Math.log2((coarse - 4.518) / (fine - 4.518)), 1, 0.25);
});

test('transfer is a power of the difference Laplacian in 3-D, with three kinds of wall', () => {
  const { rates, grid } = ratesOf(
    {
      equations: { u: 'fractional_laplacian(u, 0.7)' },
      domain: { x: [0, '2*pi'], y: [0, 'pi'], z: [0, 'pi'] },
      grid: [10, 7, 9],
      boundary: { x: 'periodic', y: 'no-flux', z: { value: 5 } },
      initial: { u: '5 + sin(2*x + 1)*cos(y)*sin(3*z)' },
    },
    { space: 'fractional-fd' },
  );
  const square = (k, h) => ((2 / h) * sin((k * h) / 2)) ** 2;
  const factor = -((square(2, PI / 5) + square(1, PI / 7) + square(3, PI / 9)) ** 0.35);
  const u = onGrid({ grid }, (x, y, z) => factor * sin(2 * x + 1) * cos(y) * sin(3 * z));
  expect(distance({ u: rates }, { u })).toBeLessThan(1e-12);
});

test.each(['transfer', 'centred'])(
  '%s of order 2 is the ordinary Laplacian, beside other terms',
  (name) => {
    const problem = (operator) => ({
      equations: {
        u: `(1 + x*u)*${operator('u^2')} + ${operator('u')} - dy(u) + dx(u*dx(u)) + u*y`,
      },
      domain: { x: [0, 1], y: [0, 2] },
      grid: [9, 12],
      boundary: { x: { value: 2 }, y: { value: 2 } },
      initial: { u: '1 + x*exp(y)' },
    });
    const { rates } = ratesOf(
      problem((e) => `fractional_laplacian(${e}, 2)`),
      scheme(name, { nodes: 'vertices' }),
    );
    const ordinary = ratesOf(
      problem((e) => `laplacian(${e})`),
      { space: 'fd', nodes: 'vertices' },
    );
    expect(distance({ u: rates }, { u: ordinary.rates })).toBeLessThan(
      1e-11 * Math.max(...rates.map(Math.abs)),
    );
  },
);

test.each(['centred', 'grunwald', 'riesz', 'caputo'])(
  '%s acts along each axis of a box',
  (name) => {
    const along = (length, grid, u) =>
      ratesOf(
        {
          equations: { u: HALF },
          domain: { x: [0, length] },
          grid,
          boundary: { x: { value: 0 } },
          initial: { u },
        },
        scheme(name),
      );
    const [alongX, alongY] = [along(1, 8, 'x^2*(1 - x)'), along(2, 11, 'x*(2 - x)')];
    const { rates, grid } = ratesOf(
      {
        equations: { u: HALF },
        domain: { x: [0, 1], y: [0, 2] },
        grid: [8, 11],
        boundary: { x: { value: 3 }, y: { value: 3 } },
        initial: { u: '3 + x^2*(1 - x)*y*(2 - y)' },
      },
      scheme(name),
    );
    const u = onGrid(
      { grid },
      (x, y) =>
        alongX.rates[Math.round(7 * x)] * y * (2 - y) +
        x * x * (1 - x) * alongY.rates[Math.round(5 * y)],
    );
    expect(distance({ u: rates }, { u })).toBeLessThan(1e-12);
  },
);

describe.each([
  ['transfer', { x: 'periodic', y: { value: 1 } }],
  ['elements', { x: { derivative: 0 }, y: { value: 1 } }],
  ['centred', { x: { value: 1 }, y: { value: 2 } }],
  ['riesz', { x: { value: 1 }, y: { value: 2 } }],
])('with the %s scheme', (name, boundary) => {
  const problem = (u) => ({
    equations: { u, v: '0.3*fractional_laplacian(v, 1.8) + u - v' },
    domain: { x: [0, 2], y: [0, 3] },
    grid: [10, 9],
    boundary,
    initial: { u: '1 + 0.3*sin(pi*x)*sin(y)', v: 'cos(pi*x)' },
    time: { end: 0.2 },
  });
  const solve = async (u, integrator, dt = 0.001) =>
    (await simulate(problem(u), scheme(name, { integrator, dt }))).fields;

  test('the diagonal form agrees with the right-hand side', async () => {
    const u = `${HALF} + 0.1*laplacian(u) - 0.2*dx(u) + 0.1*v*fractional_laplacian(u^2, 1.2) - u*v`;
    expect(distance(await solve(u, 'etdrk4'), await solve(u, 'rk4'))).toBeLessThan(1e-8);
  });

  test('a method that treats the reaction node by node keeps its order', async () => {
    const u = `${HALF} - u*v`;
    const reference = await solve(u, 'rk4');
    const [coarse, fine] = [await solve(u, 'iif2', 0.002), await solve(u, 'iif2', 0.001)];
    expectNear(Math.log2(distance(coarse, reference) / distance(fine, reference)), 2, 0.05);
  });
});

test('the Riesz steady state with a unit source tends to the closed form of Getoor (1961)', () => {
  const [coarse, fine] = [101, 201].map((grid) => {
    const problem = {
      equations: { u: `${HALF} + 1` },
      domain: { x: [-1, 1] },
      grid,
      boundary: { x: { value: 0 } },
      initial: { u: 0 },
      time: { end: 1 },
    };
    return nagumo.build(steadyState, problemOf(problem, scheme('centred'))).value.frame.fields.u[
      grid >> 1
    ];
  });
  // (1 − x²)^(α/2)/Γ(α + 1), whose singular ends make the error first order.
  expectWithin(2 * fine - coarse, 4 / (3 * Math.sqrt(PI)), 1e-4);
});

test.each([
  [
    `dx(${HALF})`,
    'periodic',
    scheme('transfer'),
    'cannot take a derivative of a fractional_laplacian',
  ],
  ['fractional_laplacian(dxx(u), 1)', 'periodic', scheme('transfer'), 'holds a derivative'],
  [HALF, { x: { derivative: 1 } }, scheme('transfer'), 'free of flux or share one fixed value'],
  [HALF, { x: { value: 't' } }, scheme('centred'), 'constant data on the walls'],
  [HALF, 'no-flux', scheme('riesz'), 'needs a fixed value of u on every wall'],
  ['fractional_laplacian(u, 1)', { x: { value: 0 } }, scheme('grunwald'), 'between 1 and 2'],
  [HALF, { x: { value: 0 } }, scheme('riesz', { nodes: 'centres' }), 'nodes on vertices'],
  [
    HALF,
    { x: { value: 0 } },
    scheme('caputo', { integrator: 'etdrk4' }),
    'no well-conditioned eigenbasis',
  ],
  [HALF, 'periodic', { space: 'fd' }, 'fractional-fd'],
])('%s with walls %j and %j is declined', (u, boundary, solver, reason) => {
  const problem = {
    equations: { u },
    domain: { x: [0, 1] },
    grid: 16,
    boundary,
    initial: { u: 0 },
    time: { end: 1 },
  };
  expect(() => nagumo.explain(problemOf(problem, solver))).toThrow(reason);
});
