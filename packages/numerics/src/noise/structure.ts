import type { Expression, Problem } from '@nagumo/core';
import { evaluate, isConstant } from '@nagumo/equations';
import { Random } from '../random.js';
import { holdsField } from '../space/formulas.js';
import { product } from '../space/grid.js';
import { isPointwise } from '../space/split.js';
import { rateOf, surveyOf } from '../space/survey.js';
import { alongNoise, amplitudeOf, sourcesOf } from './formulas.js';

const amplitudesOf = ({ fields }: Problem): Expression[] =>
  fields.flatMap(({ noise }) => Object.values(noise ?? {}));

export const hasLocalNoise = (problem: Problem): boolean =>
  amplitudesOf(problem).every(isPointwise);

export function isAdditive(problem: Problem): boolean {
  return !amplitudesOf(problem).some((amplitude) => holdsField(problem, amplitude));
}

/** Whether Lⱼgₖ = Lₖgⱼ, tried at states scattered about the initial one. */
export function commutes(problem: Problem): boolean {
  const random = new Random(1);
  const points = [0, 1, 2].map(() => {
    const point = { ...surveyOf(problem).samples[0] };
    for (const name of ['t', ...problem.fields.map((field) => field.name)])
      point[name] += 0.3 * random.uniform();
    return point;
  });
  const agree = (a: Expression, b: Expression): boolean =>
    (isConstant(a, 0) && isConstant(b, 0)) ||
    points.every((point) => {
      const [left, right] = [evaluate(a, point), evaluate(b, point)];
      return !(Math.abs(left - right) > 1e-9 * (Math.abs(left) + Math.abs(right)));
    });
  const sources = sourcesOf(problem);
  return problem.fields.every(({ noise = {} }, field) =>
    Object.keys(noise).every((k) =>
      sources.every(
        (j) => j === k || agree(alongNoise(problem, field, j, k), alongNoise(problem, field, k, j)),
      ),
    ),
  );
}

/** Σ |∂gⱼ/∂y|² over a cell's volume: the rate at which multiplicative noise spreads a state. */
export function noiseRate(problem: Problem): number {
  if (isAdditive(problem)) return 0;
  const volume = product(problem.axes.map(({ range, size }) => (range[1] - range[0]) / size));
  const rates = sourcesOf(problem).map((source) =>
    rateOf(
      problem,
      problem.fields.map((_, field) => amplitudeOf(problem, field, source)),
      [],
    ),
  );
  return rates.reduce((sum, rate) => sum + rate * rate, 0) / volume;
}
