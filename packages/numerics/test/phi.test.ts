import { evaluate, symbol } from '@nagumo/equations';
import { OperatorFunction } from '@nagumo/numerics/internal';
import { expect, it } from 'vitest';
import { ModeFormula } from '../src/modal/mode-formula.js';

/** φₖ(z) = ∫₀¹ exp((1 − s)z) sᵏ⁻¹/(k − 1)! ds for z = x + iy, by Boole's rule. */
function phi(k: number, x: number, y = 0) {
  if (k === 0) return [Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y)];
  const intervals = 8000;
  let [real, imaginary] = [0, 0];
  for (let i = 0; i <= intervals; i++) {
    const s = i / intervals;
    const weight = i % intervals === 0 ? 7 : [14, 32, 12, 32][i % 4];
    const size = (weight * Math.exp((1 - s) * x) * s ** (k - 1)) / [1, 1, 2][k - 1];
    real += size * Math.cos((1 - s) * y);
    imaginary += size * Math.sin((1 - s) * y);
  }
  return [real, imaginary].map((sum) => (2 * sum) / (45 * intervals));
}

const phisOf = (matrix: number[]) =>
  new OperatorFunction([{ width: 2, entries: Float64Array.from(matrix) }])
    .phis(3)
    .map(({ blocks }) => [...blocks[0].entries]);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 13));

it.each([0, -1e-9, -0.999, -1.001, 0.5, -40])('the formulas for φ hold at z = %d', (z) => {
  const values = new ModeFormula(symbol('z'))
    .phis(3)
    .map(({ formula }) => evaluate(formula, { z }));
  expect(values).toEqual(near([0, 1, 2, 3].map((k) => phi(k, z)[0])));
});

it.each([
  [0, 1e-8],
  [-0.3, 0.6],
  [-2, 30],
])('φ of the matrix of %d + %di is that of the complex number', (x, y) => {
  phisOf([x, -y, y, x]).forEach((entries, k) => {
    const [real, imaginary] = phi(k, x, y);
    expect(entries).toEqual(near([real, -imaginary, imaginary, real]));
  });
});

it('φ of a stiff triangular matrix holds the divided difference', () => {
  phisOf([-40, 7, 0, -0.1]).forEach((entries, k) => {
    const [[fast], [slow]] = [phi(k, -40), phi(k, -0.1)];
    expect(entries).toEqual(near([fast, (7 * (slow - fast)) / 39.9, 0, slow]));
  });
});
