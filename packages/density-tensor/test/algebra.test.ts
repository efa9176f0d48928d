import { evaluate, symbolsOf } from '@nagumo/equations';
import { dot, Random } from '@nagumo/numerics/internal';
import { expect, test } from 'vitest';
import { expectNear, problemOf } from '#test-support';
import { fitTensor } from '../src/cp/fit';
import { AlternatingLeastSquares } from '../src/cp/least-squares';
import { solveDirectly, solveIteratively } from '../src/cp/mode-system';
import { contract, finish, rankOf } from '../src/cp/tensor';
import { applied, at, matrixOf } from '../src/dense/matrix';
import { transferred } from '../src/density/side';
import { separate } from '../src/formulas/separate';
import { chebyshevAxis, lobattoAxis } from '../src/grid/axis';

test.each([
  ['Chebyshev', chebyshevAxis, 8],
  ['Lobatto', lobattoAxis, 15],
])('nine %s nodes differentiate, interpolate and integrate polynomials', (_, axisOf, degree) => {
  const { nodes, weights, derivative, cardinals } = axisOf([-1, 2], 9);
  const octic = nodes.map((x) => x ** 8);
  expect([nodes[0], nodes[8]]).toEqual([-1, 2]);
  applied(derivative, octic).forEach((slope, j) => expectNear(slope, 8 * nodes[j] ** 7, 1e-10));
  expectNear(dot(cardinals(1.3), octic), 1.3 ** 8, 1e-12);
  const integral = (2 ** (degree + 1) - (-1) ** (degree + 1)) / (degree + 1);
  expectNear(
    dot(
      weights,
      nodes.map((x) => x ** degree),
    ),
    integral,
    1e-10,
  );
});

test('a factor keeps its moments on a wider axis', () => {
  const [from, to] = [lobattoAxis([0, 1], 8), lobattoAxis([-1, 3], 12)];
  const moved = transferred(
    matrixOf(1, 8, (_, j) => from.nodes[j] ** 2),
    from,
    to,
  ).values;
  for (const power of [0, 1, 4]) {
    expectNear(
      dot(
        moved,
        to.weights.map((w, j) => w * to.nodes[j] ** power),
      ),
      1 / (power + 3),
      1e-11,
    );
  }
});

test.each([
  '(x + y)^3/z',
  'x*exp(-(x^2 + y^2 + z^2)/2)',
  'sin(x - 2*y + t)*cos(y + z)',
  'sqrt(x*y) + abs(2*x*z)^1.5 + 2^(x + y)',
  'if(t > 1, x*y, z - y)',
])('%s separates exactly', (text) => {
  const source = {
    equations: { x: text, y: 0, z: 0 },
    initial: { x: 0, y: 0, z: 0 },
    time: { end: 1 },
  };
  const { equation } = problemOf(source).fields[0];
  const sum = separate(equation);
  for (const factor of sum.flatMap(({ factors }) => factors))
    expect(symbolsOf(factor).size).toBeLessThan(2);
  for (const point of [
    { x: -0.7, y: -1.3, z: 0.4, t: 0.5 },
    { x: 0.2, y: 0.9, z: -2, t: 3 },
  ]) {
    const products = sum.map(({ coefficient, factors }) =>
      factors.reduce((p, f) => p * evaluate(f, point), coefficient),
    );
    expectNear(
      products.reduce((a, b) => a + b),
      evaluate(equation, point),
      1e-12,
    );
  }
});

test('a fit reproduces a sum of two products with at most one more', () => {
  const entry = (i, j, k) => (i + 1) * Math.cos(j) * (k - 2) + Math.sin(i) * j * Math.exp(-k);
  const values = Float64Array.from({ length: 120 }, (_, n) =>
    entry(n % 4, (n >> 2) % 5, Math.floor(n / 20)),
  );
  const { tensor } = finish(
    fitTensor(values, [4, 5, 6], { tolerance: 1e-6, rank: 6 }, new Random(1)),
  );
  const unit = (size, index) => new Float64Array(size).fill(1, index, index + 1);
  expect(rankOf(tensor)).toBeLessThanOrEqual(3);
  expectNear(contract(tensor, [unit(4, 2), unit(5, 3), unit(6, 1)]), entry(2, 3, 1), 1e-5);
});

test.each([
  ['direct', solveDirectly],
  ['iterative', solveIteratively],
])('the objective is that of the full tensor, and no %s solve raises it', (_, solveMode) => {
  const random = new Random(2);
  const sizes = [3, 4, 5];
  const factors = (rows) =>
    sizes.map((size) => matrixOf(rows ?? size, size, () => random.normal()));
  const terms = [1, -0.5].map((coefficient) => ({ coefficient, matrices: factors() }));
  const target = factors(2);
  const fit = new AlternatingLeastSquares([{ weight: 3, terms, target }], solveMode);
  fit.enrich(factors(2));

  const objectives = [fit.objective()];
  for (let sweep = 0; sweep < 5; sweep++) {
    objectives.push(...Array.from(fit.sweep(), () => fit.objective()));
  }
  objectives
    .slice(1)
    .forEach((value, k) => expect(value).toBeLessThanOrEqual(objectives[k] * (1 + 1e-12)));
  expect(objectives.at(-1)).toBeLessThan(objectives[0] / 2);

  let square = 0;
  for (let n = 0; n < 60; n++) {
    const index = [n % 3, Math.floor(n / 3) % 4, Math.floor(n / 12)];
    const rows = (matrices) =>
      matrices.map((g, k) => matrixOf(1, sizes[k], (_, j) => at(g, index[k], j)).values);
    const image = terms.reduce(
      (sum, term) => sum + term.coefficient * contract(fit.tensor, rows(term.matrices)),
      0,
    );
    const wanted = [0, 1].map((r) => target.reduce((p, f, k) => p * at(f, r, index[k]), 1));
    square += (image - wanted[0] - wanted[1]) ** 2;
  }
  expect(fit.objective() / (3 * square)).toBeCloseTo(1, 6);
});
