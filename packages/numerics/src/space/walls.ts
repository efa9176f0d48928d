import type { AxisBasis, Expression, Parity, Problem, WallCondition } from '@nagumo/core';
import { apply, constant, evaluate, fold, format, symbolsOf } from '@nagumo/equations';
import type { RestatedProblem } from '../forms/capabilities.js';
import { isFixed } from './formulas.js';
import { placementOf } from './grid.js';
import type { NodalLayout } from './nodal-layout.js';

export type WallPair = readonly [WallCondition, WallCondition];

const NO_FLUX: WallCondition = { kind: 'derivative', data: constant(0) };

/** The symbols of which some equation takes a derivative along the axis. */
function differentiatedAlong(problem: RestatedProblem, axis: number): Set<string> {
  const formulas = [
    ...problem.fields.map(({ equation }) => equation),
    ...(problem.alongside ?? []),
  ];
  const names = new Set<string>();
  const visited = new Map<Expression, void>();
  const visit = (node: Expression): void => {
    const alongAxis = node.kind === 'derivative' && node.axis === axis;
    const fractional = node.kind === 'operator' && node.name === 'fractional_laplacian';
    if (alongAxis || fractional) for (const name of symbolsOf(node)) names.add(name);
  };
  for (const formula of formulas) fold<void>(formula, visit, visited);
  return names;
}

/** Whether some equation takes a derivative, along the axis, of something that holds the field. */
export function isDifferentiated(problem: RestatedProblem, field: number, axis: number): boolean {
  return differentiatedAlong(problem, axis).has(problem.fields[field].name);
}

/**
 * By field and axis; undefined on a periodic axis. A field that is never differentiated along an
 * axis is an ODE at each node, on which walls have no hold: it counts as having no flux.
 */
export function wallsOf(problem: Problem): (WallPair | undefined)[][] {
  const differentiated = problem.axes.map((_, axis) => differentiatedAlong(problem, axis));
  return problem.fields.map(({ name }, field) =>
    problem.axes.map(({ walls }, axis): WallPair | undefined => {
      if (!walls) return undefined;
      const felt = differentiated[axis].has(name);
      return felt ? [walls[0][field], walls[1][field]] : [NO_FLUX, NO_FLUX];
    }),
  );
}

export function isClosed({ kind, data }: WallCondition): boolean {
  return kind === 'derivative' && data.kind === 'constant' && data.value === 0;
}

/** Warnings of conditions that have no hold on their field, and were not written for others too. */
export function idleWallWarnings(problem: Problem): string[] {
  const textOf = ({ kind, data }: WallCondition): string => `${kind} ${format(data)}`;
  return problem.axes.flatMap(({ name: along, walls = [] }, axis) => {
    const differentiated = differentiatedAlong(problem, axis);
    const isFelt = (field: number): boolean => differentiated.has(problem.fields[field].name);
    return walls.flatMap((side) => {
      const idle = [...side.keys()].filter((field) => !isFelt(field) && !isClosed(side[field]));
      if (idle.length === 0) return [];
      const inUse = side.filter((_, field) => isFelt(field)).map(textOf);
      return idle
        .filter((field) => !inUse.includes(textOf(side[field])))
        .map((field) => problem.fields[field].name)
        .map(
          (name) =>
            `The walls of ${along} have no effect on ${name}, which no equation differentiates along ${along}.`,
        );
    });
  });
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
