import { Random, tableaux } from '@nagumo/numerics/internal';
import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';
import { OperatorFunction } from '../src/modal/operator-function.js';
import { spectralRadius } from '../src/space/linearisation.js';

const operator = (width, ...entries) =>
  new OperatorFunction([{ width, entries: Float64Array.from(entries) }]);

/** φₖ(z) = ∫₀¹ e^((1 − s)z) sᵏ⁻¹/(k − 1)! ds, by Boole's rule, for z = a + ib. */
function phiByQuadrature(k, a, b = 0) {
  const panels = 20000;
  const sum = [0, 0];
  for (let i = 0; i <= panels; i++) {
    const s = i / panels;
    const weight = i % panels === 0 ? 7 : [14, 32, 12, 32][i % 4];
    const size = (weight * Math.exp((1 - s) * a) * s ** (k - 1)) / [1, 1, 2][k - 1];
    sum[0] += size * Math.cos((1 - s) * b);
    sum[1] += size * Math.sin((1 - s) * b);
  }
  return sum.map((value) => (2 * value) / (45 * panels));
}

describe('φ-functions', () => {
  it.each([0, 1e-300, -1e-9, 1e-4, -0.3, -1.999, 2.001, -2.001, -40, 9])('are right at %d', (z) => {
    const phis = operator(1, z).phis(3);
    for (const k of [1, 2, 3])
      expectWithin(phis[k].blocks[0].entries[0], phiByQuadrature(k, z)[0], 5e-14);
  });

  it.each([
    [0, 1e-8],
    [-0.2, 0.4],
    [-30, 5],
    [0, 25],
  ])('are right for the matrix of %d + %di', (a, b) => {
    const phis = operator(2, a, -b, b, a).phis(3);
    for (const k of [1, 2, 3]) {
      const [real, imaginary] = phiByQuadrature(k, a, b);
      [real, -imaginary, imaginary, real].forEach((value, e) =>
        expectNear(phis[k].blocks[0].entries[e], value, 3e-14),
      );
    }
  });

  it('of a very stiff matrix tend to −Z⁻¹', () => {
    const z = operator(2, -1e9, 3e8, 0, -2e7);
    const product = z.phis(1)[1].times(z).plus(1);
    for (const entry of product.blocks[0].entries) expectNear(entry, 0, 1e-12);
  });
});

it('inverts a matrix that needs a row exchange', () => {
  expect([...operator(2, 0, 2, 4, 1).inverse().blocks[0].entries]).toEqual([-0.125, 0.25, 0.5, 0]);
});

it('finds the spectral radius of a badly scaled oscillator', () => {
  expectWithin(
    spectralRadius([
      [0, 1e4],
      [-9e-4, 0],
    ]),
    3,
    1e-12,
  );
});

it.each(Object.entries(tableaux))(
  'states the stability limit of %s',
  (_, { a, b, stabilityLimit }) => {
    const growth = (z) => {
      const stages = [];
      for (const row of a)
        stages.push(1 + z * row.reduce((sum, weight, j) => sum + weight * stages[j], 0));
      return Math.abs(1 + z * b.reduce((sum, weight, j) => sum + weight * stages[j], 0));
    };
    expect(growth(-stabilityLimit)).toBeLessThanOrEqual(1);
    expect(growth(-1.001 * stabilityLimit)).toBeGreaterThan(1);
  },
);

describe('random numbers', () => {
  it('are unrelated for neighbouring seeds, from the first draw on', () => {
    const draws = Array.from({ length: 20000 }, (_, seed) => new Random(seed).normal());
    const meanOf = (f) => draws.reduce((sum, x, i) => sum + f(x, i), 0) / draws.length;
    const error = 4 / Math.sqrt(draws.length);
    expectNear(
      meanOf((x) => x),
      0,
      error,
    );
    expectNear(
      meanOf((x) => x * x),
      1,
      Math.SQRT2 * error,
    );
    expectNear(
      meanOf((x, i) => x * draws.at(i - 1)),
      0,
      error,
    );
  });

  it('in an initial state follow the seed, and differ between fields', async () => {
    const start = async (seed) => {
      const { frames } = await simulate({
        equations: { u: 0, v: 0 },
        domain: { x: [0, 1] },
        grid: 50,
        boundary: 'periodic',
        initial: { u: 'uniform(2, 3)', v: 'uniform(2, 3)' },
        time: { end: 1, every: 1 },
        seed,
      });
      return frames[0].fields;
    };
    const [first, again, other] = [await start(1), await start(1), await start(2)];
    expect(again).toEqual(first);
    expect(other.u).not.toEqual(first.u);
    expect(first.v).not.toEqual(first.u);
    expect(first.u.every((value) => value > 2 && value < 3)).toBe(true);
  });
});
