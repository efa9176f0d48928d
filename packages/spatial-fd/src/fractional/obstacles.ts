// The terms, walls and options that the fractional differences decline, each by name.
import type { Expression, Problem } from '@nagumo/core';
import { contains, format, symbolsOf } from '@nagumo/equations';
import {
  basesKey,
  basesOf,
  constantData,
  fieldsIn,
  isFixed,
  isPointwise,
  wallsOf,
} from '@nagumo/numerics/internal';
import type { LineScheme } from './line-schemes.js';
import {
  fractionalNodes,
  isFractional,
  isLineScheme,
  orderOf,
  schemeOf,
  type FractionalNode,
} from './scheme.js';
import { fractionalSplit } from './split.js';

function obstacleOnLines(
  problem: Problem,
  scheme: LineScheme,
  node: FractionalNode,
  row: number,
): string | undefined {
  const alpha = orderOf(problem, node);
  if (scheme === 'centred' ? alpha > 2 : !(alpha > 1 && alpha < 2)) {
    return `needs an order ${scheme === 'centred' ? 'of at most 2' : 'between 1 and 2'} for the ${scheme} scheme, not ${alpha}`;
  }
  const walls = wallsOf(problem);
  const loose = [row, ...fieldsIn(problem, node)].find((field) =>
    walls[field].some((pair) => !pair?.every(({ kind }) => kind === 'value')),
  );
  if (loose === undefined) return undefined;
  return `needs a fixed value of ${problem.fields[loose].name} on every wall for the ${scheme} scheme`;
}

function obstacleToTransfer(
  problem: Problem,
  operand: Expression,
  text: string,
): string | undefined {
  const fields = fieldsIn(problem, operand);
  const bases = basesOf(problem);
  if (new Set(fields.map((field) => basesKey(bases[field]))).size > 1) {
    return `needs the same kinds of wall for all fields in ${text}`;
  }
  for (const field of fields) {
    const { name } = problem.fields[field];
    const walls = wallsOf(problem)[field].flatMap((pair) => pair ?? []);
    const dataOf = (kind: string): unknown[] =>
      walls.filter((wall) => wall.kind === kind).map((wall) => constantData(problem, wall));
    if (dataOf('derivative').some((slope) => slope !== 0) || new Set(dataOf('value')).size > 1) {
      return `needs walls of ${name} that are free of flux or share one fixed value`;
    }
    const hasPosition = problem.axes.some((axis) => symbolsOf(operand).has(axis.name));
    if (hasPosition && dataOf('value').length > 0) {
      return `cannot treat ${text}, whose operand varies along walls of fixed value`;
    }
  }
  return undefined;
}

function obstacleIn(problem: Problem, formula: Expression, row: number): string | undefined {
  if (contains(formula, (node) => node.kind === 'derivative' && contains(node, isFractional))) {
    return 'cannot take a derivative of a fractional_laplacian';
  }
  const scheme = schemeOf(problem);
  for (const node of fractionalNodes(formula)) {
    const [operand, order] = node.args;
    const text = format(node, { dimension: problem.axes.length });
    if (!isFixed(problem, order)) {
      return `needs a constant order in ${text}`;
    }
    if (!isPointwise(operand)) return `cannot treat ${text}, whose operand holds a derivative`;
    const hasPosition = problem.axes.some(({ name }) => symbolsOf(operand).has(name));
    if (hasPosition && fieldsIn(problem, operand).length === 0) {
      return `cannot treat ${text}, whose operand holds no field and so has no walls`;
    }
    const obstacle = isLineScheme(scheme)
      ? obstacleOnLines(problem, scheme, node, row)
      : obstacleToTransfer(problem, operand, text);
    if (obstacle) return obstacle;
  }
  return undefined;
}

export function obstacleTo(problem: Problem): string | undefined {
  const scheme = schemeOf(problem);
  if (isLineScheme(scheme) && problem.solver.nodes === 'centres') {
    return `has its nodes on vertices for the ${scheme} scheme`;
  }
  if (
    isLineScheme(scheme) &&
    problem.solver['fractional-symbol'] === 'isotropic' &&
    problem.axes.length > 1
  ) {
    return `acts along each axis with the ${scheme} scheme, which is not isotropic`;
  }
  const narrow = problem.axes.find(({ size, walls }) => walls && size < 3);
  if (narrow) return `needs at least 3 nodes along ${narrow.name}`;
  const varying = wallsOf(problem).findIndex((walls) =>
    walls.flat().some((wall) => wall && constantData(problem, wall) === undefined),
  );
  if (varying >= 0)
    return `needs constant data on the walls, unlike those of ${problem.fields[varying].name}`;
  // Splitting off L can leave operands of its own.
  const obstacleAmong = (formulas: readonly Expression[]): string | undefined =>
    formulas.map((formula, row) => obstacleIn(problem, formula, row)).find(Boolean);
  return (
    obstacleAmong(problem.fields.map(({ equation }) => equation)) ??
    obstacleAmong(fractionalSplit(problem).rest)
  );
}
