import type { AxisBasis, Expression, Parity, Problem, WallCondition } from '@nagumo/core';
import { apply, constant, contains, evaluate, symbolsOf } from '@nagumo/equations';
import type { RestatedProblem } from '../forms/capabilities.js';
import { isFixed } from './formulas.js';
import { placementOf } from './grid.js';
import type { NodalLayout } from './nodal-layout.js';

export type WallPair = readonly [WallCondition, WallCondition];

const NO_FLUX: WallCondition = { kind: 'derivative', data: constant(0) };

/** Whether some equation takes a derivative, along the axis, of something that holds the field. */
export function isDifferentiated(problem: RestatedProblem, field: number, axis: number): boolean {
  const { name } = problem.fields[field];
  const formulas = [
    ...problem.fields.map(({ equation }) => equation),
    ...(problem.alongside ?? []),
  ];
  return formulas.some((equation) =>
    contains(equation, (node) => {
      const alongAxis = node.kind === 'derivative' && node.axis === axis;
      const fractional = node.kind === 'operator' && node.name === 'fractional_laplacian';
      return (alongAxis || fractional) && symbolsOf(node).has(name);
    }),
  );
}

/**
 * By field and axis; undefined on a periodic axis. A field that is never differentiated along an
 * axis is an ODE at each node, on which walls have no hold: it counts as having no flux.
 */
export function wallsOf(problem: Problem): (WallPair | undefined)[][] {
  return problem.fields.map((_, field) =>
    problem.axes.map(({ walls }, axis): WallPair | undefined => {
      if (!walls) return undefined;
      const felt = isDifferentiated(problem, field, axis);
      return felt ? [walls[0][field], walls[1][field]] : [NO_FLUX, NO_FLUX];
    }),
  );
}

/** A wall's data as a number, if it depends on parameters at most. */
export function constantData(problem: Problem, { data }: WallCondition): number | undefined {
  return isFixed(problem, data) ? evaluate(data, problem.parameters) : undefined;
}

/** A node on a wall with a given value keeps its place in the state, with a rate of 0. */
export function holdPinnedNodes(
  layout: NodalLayout,
  walls: readonly (WallPair | undefined)[],
  rate: Expression,
): Expression {
  return walls.reduce((formula: Expression, pair, axis) => {
    const { nodes, range } = layout.grid.axes[axis];
    const pins = pair?.flatMap(({ kind }, side) => (kind === 'value' ? [range[side]] : [])) ?? [];
    const free = nodes.map((position) => (pins.includes(position) ? 0 : 1));
    return free.includes(0) ? apply('if', layout.along(axis, free), formula, 0) : formula;
  }, rate);
}

const parityAt = ({ kind }: WallCondition): Parity => (kind === 'value' ? 'odd' : 'even');

/** By field and axis, the modes that satisfy the walls' conditions with zero data. */
export function basesOf(problem: Problem): AxisBasis[][] {
  const nodes = placementOf(problem);
  const between = (pair: WallPair | undefined): AxisBasis =>
    pair ? { nodes, lower: parityAt(pair[0]), upper: parityAt(pair[1]) } : 'fourier';
  return wallsOf(problem).map((walls) => walls.map(between));
}
