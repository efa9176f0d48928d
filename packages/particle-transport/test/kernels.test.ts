// With no kinetics and a uniform density, one Euler step multiplies a wave by 1 + dt·m(k).
import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo, problemOf, runToEnd } from '#test-support';

const AXES = ['x', 'y', 'z'];
/** Wave vectors of length 10. */
const WAVES = [[10], [6, 8], [6, 0, 8]];

function waveProblem(dimension, kernel, range, profile = 'exp(-r)') {
  const axes = AXES.slice(0, dimension);
  const phase = axes.map((name, axis) => `${WAVES[dimension - 1][axis]}*${name}`).join(' + ');
  return problemOf({
    definitions: { 'psi(r)': profile },
    equations: { v: 0 },
    network: { kernel, range },
    domain: Object.fromEntries(axes.map((name) => [name, [0, Math.PI]])),
    grid: 12,
    boundary: 'periodic',
    initial: { v: `cos(${phase})` },
    time: { end: 0.01, every: 0.01 },
    solver: { integrator: 'ap-euler', dt: 0.01 },
  });
}

async function multiplierOf(...settings: Parameters<typeof waveProblem>) {
  const { fields } = await runToEnd(waveProblem(...settings));
  return (fields.v[0] - 1) / 0.01;
}

describe.each([1, 2, 3])('in %d dimensions', (dimension) => {
  const gaussian = `exp(-r^2/0.01)/(0.01*pi)^(${dimension}/2)`;
  const byQuadrature = (range) =>
    multiplierOf(dimension, { profile: 'psi', radius: 1 }, range, gaussian);

  it("quadrature finds a Gaussian's symbol", async () => {
    expectNear(1 + (await byQuadrature(1)), 0.778800783071, 1e-10);
    expectNear(1 + (await multiplierOf(dimension, { gaussian: 0.005 }, 1)), Math.exp(-0.25), 1e-12);
  });

  it('nothing cancels as the range tends to 0, where the diffusivity is half the variance', async () => {
    for (const range of [1e-7, 0]) {
      expectWithin(await byQuadrature(range), -0.0025 * 100, 1e-10);
      expectWithin(await multiplierOf(dimension, { gaussian: 0.005 }, range), -0.0025 * 100, 1e-10);
    }
  });

  it("a ball's symbol has its closed form", async () => {
    // At |k|R = 3: sin z/z, 2J₁(z)/z and 3(sin z − z cos z)/z³.
    const symbols = [
      Math.sin(3) / 3,
      (2 * 0.3390589585259365) / 3,
      (Math.sin(3) - 3 * Math.cos(3)) / 9,
    ];
    const multiplier = await multiplierOf(dimension, { ball: 0.6 }, 0.5);
    expectNear(1 + multiplier / 4, symbols[dimension - 1], 1e-11);
  });
});

it('a kernel with a cusp, in the plane, has the symbol of its closed form', async () => {
  // Ψ = e^{−br} has the transform 2πb/(b² + k²)^{3/2}.
  const symbol = (k) => (2 * Math.PI * 25) / (25 ** 2 + k * k) ** 1.5;
  const multiplier = await multiplierOf(2, { profile: 'psi', radius: 1.5 }, 1, 'exp(-25*r)');
  expectWithin(multiplier, symbol(10) - symbol(0), 1e-9);
});

it('a jump inside a profile is found', async () => {
  const multiplier = await multiplierOf(1, { profile: 'psi', radius: 1 }, 1, 'r < 0.3');
  expectNear(multiplier, (2 * Math.sin(3)) / 10 - 0.6, 1e-10);
});

it('a kernel wider than the box is cut off, with a warning', () => {
  const { warnings } = nagumo.explain(waveProblem(1, { ball: Math.PI }, 1));
  expect(warnings.join()).toMatch(/50% of its mass is left out/);
});

it.each([
  ['1 - 2*r', /not negative/],
  ['0', /not 0 everywhere/],
])('the profile %s is declined', (profile, reason) => {
  const problem = waveProblem(1, { profile: 'psi', radius: 1 }, 1, profile);
  expect(() => nagumo.explain(problem)).toThrow(reason);
});
