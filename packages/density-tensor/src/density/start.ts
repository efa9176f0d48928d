import { NagumoError, type Expression } from '@nagumo/core';
import { dot } from '@nagumo/numerics/internal';
import { outerProduct, type Tensor, type Work } from '../cp/tensor.js';
import { cholesky, solveLower } from '../dense/cholesky.js';
import { addScaled, at, fromRows, rowProducts, sumOf, type Matrix } from '../dense/matrix.js';
import { drawsIn, gaussianOf, isNormalDraw, normalShareBelow } from '../formulas/gaussian.js';
import type { Gaussian } from '../formulas/gaussian.js';
import { MOST_FITTED_VARIABLES, type Sampler } from '../formulas/sample.js';
import { onProductGrid } from '../formulas/values.js';
import { symbol } from '@nagumo/equations';
import { lobattoAxis, type Axis } from '../grid/axis.js';
import type { Equation } from './equation.js';
import { reflected } from './paths.js';
import type { Side } from './side.js';

/** The points of the quadrature over each draw, by the number of draws. */
const POINTS_PER_DRAW = [1, 4000, 300];

const formulasOf = ({ starts }: Equation, group: readonly string[]): Expression[] =>
  [...starts].filter(([name]) => group.includes(name)).map(([, formula]) => formula);

const suitsQuadrature = (formulas: readonly Expression[]): boolean =>
  formulas.length <= 2 && drawsIn(formulas).length < POINTS_PER_DRAW.length;

function hasDensity({ covariance }: Gaussian): boolean {
  const lower = cholesky(covariance);
  const pivots = Array.from(
    { length: lower.rows },
    (_, i) => at(lower, i, i) ** 2 / at(covariance, i, i),
  );
  return pivots.every((pivot) => pivot > 1e-6 && pivot < 2);
}

/** The weak form needs only the moments of the start, so it also takes a single point. */
export function unsuitedStart(equation: Equation, isWeak: boolean): string | undefined {
  for (const group of equation.startGroups) {
    const formulas = formulasOf(equation, group);
    const who = group.join(', ');
    if (!isWeak && drawsIn(formulas).length < group.length) {
      return `the nodal forms need a density to start from: give ${who} a spread, such as normal(0, 0.5)`;
    }
    if (suitsQuadrature(formulas)) continue;
    const gaussian = group.length <= MOST_FITTED_VARIABLES && gaussianOf(formulas);
    if (!gaussian || !hasDensity(gaussian)) {
      return `cannot separate the start of ${who}: only two fields and draws, or three fields that are jointly normal, may depend on each other`;
    }
  }
  return undefined;
}

/**
 * The projection E[ℓᵢ(X)·ℓⱼ(Y)]/(wᵢwⱼ) on Lobatto nodes, which keeps the moments even of a start
 * with jumps. Every draw is a function of a normal one, for which the trapezoidal rule converges fast.
 */
function* projected(
  formulas: readonly Expression[],
  sides: readonly Side[],
  axes: readonly Axis[],
): Work<Matrix> {
  const draws = drawsIn(formulas);
  const count = POINTS_PER_DRAW[draws.length];
  const line = Float64Array.from({ length: count }, (_, k) => 14 * ((k + 0.5) / count - 0.5));
  const bell = line.map((z) => Math.exp((-z * z) / 2));
  const total = sumOf(bell);
  const lines = draws.map(
    (name) => [name, isNormalDraw(name) ? line : line.map(normalShareBelow)] as const,
  );
  const points = onProductGrid(formulas, new Map(lines));
  const columns = axes[0].nodes.length;
  const rows = axes[1]?.nodes.length ?? 1;
  const values = new Float64Array(rows * columns);
  for (let k = 0; k < points[0].length; k++) {
    const position = points.map((x, mode) => reflected(x[k], sides[mode].bounds));
    if (!position.every((x, mode) => x >= axes[mode].range[0] && x <= axes[mode].range[1]))
      continue;
    const share =
      (bell[k % count] / total) * (draws.length > 1 ? bell[Math.floor(k / count)] / total : 1);
    const [first, second = [1]] = axes.map((axis, mode) =>
      axis.cardinals(position[mode]).map((value, j) => value / axis.weights[j]),
    );
    for (let i = 0; i < rows; i++)
      addScaled(values.subarray(i * columns, (i + 1) * columns), share * second[i], first);
    if (k % 1000 === 0) yield;
  }
  return { rows, columns, values };
}

/** Values at nodes that are not Lobatto's: those of a finer projection. */
function* interpolated(formulas: readonly Expression[], sides: readonly Side[]): Work<Matrix> {
  const fine = sides.map(({ axis }) => lobattoAxis(axis.range, 2 * axis.nodes.length));
  const [first, second] = sides.map(({ axis }, mode) =>
    fromRows([...axis.nodes].map((x) => fine[mode].cardinals(x))),
  );
  const projection = yield* projected(formulas, sides, fine);
  return second
    ? rowProducts(second, rowProducts(first, projection))
    : rowProducts(projection, first);
}

function gaussianDensity({ mean, covariance }: Gaussian, sides: readonly Side[]): Float64Array {
  const lower = cholesky(covariance);
  const coordinates = onProductGrid(
    sides.map(({ name }) => symbol(name)),
    new Map(sides.map(({ name, axis }) => [name, axis.nodes])),
  );
  const scale = mean.reduce((s, _, i) => s * Math.sqrt(2 * Math.PI) * at(lower, i, i), 1);
  return coordinates[0].map((_, node) => {
    const z = mean.map((m, i) => coordinates[i][node] - m);
    solveLower(lower, z);
    return Math.exp(-dot(z, z) / 2) / scale;
  });
}

/** The density of a block's fields at the start, at their nodes. What lies outside the box is left out. */
export function* startOf(
  equation: Equation,
  block: readonly Side[],
  sampler: Sampler,
  isWeak: boolean,
): Work<Tensor> {
  const order: Side[] = [];
  const parts: Tensor[] = [];
  for (const group of equation.startGroups) {
    const sides = block.filter(({ name }) => group.includes(name));
    if (sides.length === 0) continue;
    const formulas = formulasOf(equation, group);
    const axes = sides.map(({ axis }) => axis);
    const gaussian = gaussianOf(formulas);
    const what = `the start of ${group.join(', ')}`;
    const isBounded = sides.some(({ bounds }) => bounds);
    let values: Float64Array;
    if (suitsQuadrature(formulas)) {
      values = (yield* isWeak ? projected(formulas, sides, axes) : interpolated(formulas, sides))
        .values;
    } else if (gaussian && !isBounded) {
      values = gaussianDensity(gaussian, sides);
    } else {
      throw new NagumoError('input', `The tensor method cannot reflect ${what} at the bounds.`, {
        remedy: 'Use at most two random draws in it.',
      });
    }
    if (values.every((value) => value === 0)) {
      throw new NagumoError('input', `The box misses ${what}.`, {
        remedy: 'Move it, or leave it out.',
      });
    }
    parts.push(
      yield* sampler.fit(
        values,
        axes.map(({ nodes }) => nodes.length),
        what,
      ),
    );
    order.push(...sides);
  }
  const tensor = parts.reduce(outerProduct);
  return block.map((side) => tensor[order.indexOf(side)]);
}
