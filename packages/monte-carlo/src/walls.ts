// Reflection at bounds, after Lépingle (1995). A path may touch a wall between the ends of a step,
// so the push that it gets is taken from the extreme of a Brownian bridge between those ends. For
// constant coefficients and one wall, that is exact at any length of step.
import type { Expression, Problem } from '@nagumo/core';
import { add, apply, multiply, subtract, symbol } from '@nagumo/equations';
import { VARIANCE } from '@nagumo/numerics/internal';
import type { Normals } from './normals.js';
import type { Paths } from './paths.js';

/** Two for each bounded field. They follow those of the sources. */
export function normalsForWalls({ fields }: Problem): number {
  return 2 * fields.filter(({ bounds }) => bounds).length;
}

/** What the walls add to a field that would otherwise go from `start` to `end`. */
export function pushOfWalls(
  paths: Paths,
  normals: Normals,
  field: number,
  start: Expression,
  end: Expression,
): Expression {
  const { problem, model } = paths;
  const [least, greatest] = problem.fields[field].bounds ?? [-Infinity, Infinity];
  const square = (x: Expression): Expression => multiply(x, x);
  const first =
    model.sources.length + normalsForWalls({ ...problem, fields: problem.fields.slice(0, field) });
  // The extremes are ½(start + end ∓ √((end − start)² + σ²hχ²)), where χ² has two degrees of freedom.
  const chiSquared = add(...[first, first + 1].map((i) => square(paths.read(normals.values[i]))));
  const variance = multiply(
    symbol(VARIANCE),
    paths.onState(add(0, ...model.amplitudes[field].map(square))),
  );
  const reach = multiply(
    1 / 2,
    apply('sqrt', add(square(subtract(end, start)), multiply(variance, chiSquared))),
  );
  const middle = multiply(1 / 2, add(start, end));
  const up = least > -Infinity ? apply('max', subtract(least, subtract(middle, reach)), 0) : 0;
  const down = greatest < Infinity ? apply('max', subtract(add(middle, reach), greatest), 0) : 0;
  return subtract(up, down);
}
