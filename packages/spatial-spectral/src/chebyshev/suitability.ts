// When Chebyshev collocation may be chosen unasked. Each function names a doubt, if it has one.
import { isAdaptive, type Expression, type Problem, type SystemFacts } from '@nagumo/core';
import { differentiate, evaluate, isConstant } from '@nagumo/equations';
import {
  isPointwise,
  isRoughIn,
  maximumNorm,
  surveyOf,
  type AxisAnalysis,
} from '@nagumo/numerics/internal';
import { seriesTail } from './resolution.js';
import { chebyshevNodes } from './scheme.js';

type Sample = Record<string, number>;

const [FEWEST_NODES, MOST_NODES] = [12, 128];
/** Of the data's size: the most for their last coefficients, and for their misfit to the walls. */
const SMALL = 1e-6;
const SERIES_FIT = 'sines and cosines fit these boundaries';

export function doubtAtAGlance(problem: Problem): string | undefined {
  const { axes, solver } = problem;
  if (!isAdaptive(problem) || solver.integrator !== undefined) {
    return 'it is stiffer than a uniform grid, so the choice of steps has to be left open';
  }
  if (axes.some(({ size, walls }) => size > MOST_NODES || (walls && size < FEWEST_NODES))) {
    return `it suits ${FEWEST_NODES} to ${MOST_NODES} nodes along an axis`;
  }
  const hasData = axes.some(({ walls }) => walls?.flat().some(({ data }) => !isConstant(data, 0)));
  return hasData ? undefined : SERIES_FIT;
}

function doubtOfSetting(
  { axes, fields }: Problem,
  { rules, split }: AxisAnalysis,
): string | undefined {
  const walls = rules.flat().flatMap((pair) => pair ?? []);
  if (!walls.some(({ hasData, robin }) => hasData || robin !== 0)) {
    return SERIES_FIT;
  }
  const secondOrder = split.terms.every(({ orders }) => orders.reduce((a, b) => a + b) <= 2);
  if (!secondOrder || !split.rest.every(isPointwise) || walls.some(({ feedback }) => feedback)) {
    return 'it is safe for plain diffusion only';
  }
  const names = ['t', ...axes.map(({ name }) => name), ...fields.map(({ name }) => name)];
  const isRough = (formula: Problem['fields'][number]['initial']): boolean =>
    formula.kind === 'values' || !isPointwise(formula) || isRoughIn(formula, names);
  const data = [
    ...fields.map(({ initial }) => initial),
    ...split.rest,
    ...walls.map((wall) => wall.data),
  ];
  return data.some(isRough) || fields.some(({ noise }) => noise)
    ? 'the data may not be smooth'
    : undefined;
}

/** A front is about √(D/r) wide, and should span two of the widest gaps between nodes. */
function doubtOfFronts(
  problem: Problem,
  facts: SystemFacts,
  { split }: AxisAnalysis,
): string | undefined {
  const thin = split.terms.some(({ row, column, coefficient, orders }) => {
    if (row !== column || !orders.includes(2)) return false;
    const { range, size } = problem.axes[orders.indexOf(2)];
    const widestGap = (Math.PI * (range[1] - range[0])) / (2 * (size - 1));
    return evaluate(coefficient, problem.parameters) < facts.reactionRate * (2 * widestGap) ** 2;
  });
  return thin ? 'fronts may be too thin for its nodes in the middle' : undefined;
}

/** Looks along the lines through the places where the field is least and greatest. */
function doubtOfField(
  problem: Problem,
  { rules, split }: AxisAnalysis,
  field: number,
): string | undefined {
  const { name } = problem.fields[field];
  const initial = problem.fields[field].initial as Expression;
  const sorted = surveyOf(problem).samples.toSorted((a, b) => a[name] - b[name]);
  const anchors = [sorted[0], sorted[sorted.length - 1]];
  const scale = Math.max(...anchors.map((sample) => Math.abs(sample[name])));

  for (const [index, axis] of problem.axes.entries()) {
    const pair = rules[field][index];
    for (const anchor of axis.walls ? anchors : []) {
      const at = (x: number): Sample => ({ ...anchor, [axis.name]: x });
      for (const formula of [initial, split.rest[field]]) {
        const values = chebyshevNodes(axis).map((x) => evaluate(formula, at(x)));
        const resolved = seriesTail(values, axis.size) <= SMALL * maximumNorm(values);
        if (!resolved) return `its nodes do not resolve the data of ${name}`;
      }
      const fits = pair?.every(({ kind, data }, side) => {
        const point = at(axis.range[side]);
        const value = evaluate(initial, point);
        const wanted = evaluate(data, { ...point, [name]: value });
        if (kind === 'value') return Math.abs(value - wanted) <= SMALL * scale;
        const slope = (2 * side - 1) * evaluate(differentiate(initial, axis.name), point);
        return Math.abs(slope - wanted) * (axis.range[1] - axis.range[0]) <= SMALL * scale;
      });
      if (fits === false)
        return `${name} does not meet its walls at the start, so it is not smooth`;
    }
  }
  return undefined;
}

/** The cheap questions come first. */
export function doubtAbout(
  problem: Problem,
  facts: SystemFacts,
  analysis: AxisAnalysis,
): string | undefined {
  let doubt =
    doubtAtAGlance(problem) ??
    doubtOfSetting(problem, analysis) ??
    doubtOfFronts(problem, facts, analysis);
  for (const field of problem.fields.keys()) doubt ??= doubtOfField(problem, analysis, field);
  return doubt;
}
