import type { Expression, Problem, SolverOptions, WallCondition } from '@nagumo/core';
import {
  add,
  defineProblem,
  differentiate,
  fold,
  negate,
  parseExpression,
  substitute,
  subtract,
  withArguments,
  constant,
} from '@nagumo/equations';

/** `value` and `slope` take their data from the solution; `robin` mixes the two. */
export type WallKind = 'no-flux' | 'zero' | 'value' | 'slope' | 'robin';

/** A solution on the unit box, and equations that get the source which makes it exact. */
export interface ManufacturedCase {
  readonly name: string;
  readonly equations: Readonly<Record<string, string>>;
  readonly solution: Readonly<Record<string, string>>;
  /** For each axis. */
  readonly walls: readonly ('periodic' | readonly [WallKind, WallKind])[];
  /** False if its reflection about some wall is not smooth, so that sines and cosines converge slowly. */
  readonly symmetric: boolean;
}

const AXES = ['x', 'y', 'z'];

function onSolution(formula: Expression, solution: ReadonlyMap<string, Expression>): Expression {
  return fold<Expression>(
    substitute(formula, (name) => solution.get(name)),
    (node, args) => {
      if (node.kind !== 'derivative') return withArguments(node, args);
      let [result] = args;
      for (let n = 0; n < node.order; n++) result = differentiate(result, AXES[node.axis]);
      return result;
    },
  );
}

function wallFor(
  kind: WallKind,
  name: string,
  exact: Expression,
  axis: number,
  side: number,
): WallCondition {
  const onWall = (formula: Expression): Expression =>
    substitute(formula, (other) => (other === AXES[axis] ? constant(side) : undefined));
  const slope = differentiate(exact, AXES[axis]);
  const outward = onWall(side === 0 ? negate(slope) : slope);
  switch (kind) {
    case 'no-flux':
      return { kind: 'derivative', data: constant(0) };
    case 'zero':
      return { kind: 'value', data: constant(0) };
    case 'value':
      return { kind: 'value', data: onWall(exact) };
    case 'slope':
      return { kind: 'derivative', data: outward };
    case 'robin':
      return {
        kind: 'derivative',
        data: add(outward, subtract(onWall(exact), { kind: 'symbol', name })),
      };
  }
}

export const PROBE = [0.37, 0.81, 0.52];

export function manufacture(
  { equations, solution, walls }: ManufacturedCase,
  size: number,
  solver: SolverOptions,
): { problem: Problem; exact: ReadonlyMap<string, Expression> } {
  const axisNames = AXES.slice(0, walls.length);
  const plain = defineProblem({
    equations,
    domain: { x: [0, 1], ...Object.fromEntries(axisNames.map((name) => [name, [0, 1]])) },
    grid: axisNames.map((_, axis) => size + (axis * size) / 4),
    boundary: 'periodic',
    initial: Object.fromEntries(Object.keys(equations).map((name) => [name, 0])),
    time: { end: 0.25, every: 0.25 },
  });
  const exact = new Map(
    Object.entries(solution).map(([name, text]) => [name, parseExpression(text)]),
  );
  const exactOf = (name: string): Expression => exact.get(name) ?? constant(NaN);

  const fields = plain.fields.map(({ name, equation }) => ({
    name,
    equation: add(
      equation,
      subtract(differentiate(exactOf(name), 't'), onSolution(equation, exact)),
    ),
    initial: substitute(exactOf(name), (other) => (other === 't' ? constant(0) : undefined)),
  }));
  const axes = plain.axes.map((axis, index) => {
    const kinds = walls[index];
    if (kinds === 'periodic') return axis;
    const [lower, upper] = kinds.map((kind, side) =>
      fields.map(({ name }) => wallFor(kind, name, exactOf(name), index, side)),
    );
    return { ...axis, walls: [lower, upper] as const };
  });
  return {
    problem: { ...plain, fields, axes, solver, probes: [PROBE.slice(0, axes.length)] },
    exact,
  };
}
