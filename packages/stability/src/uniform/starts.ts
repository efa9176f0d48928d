import type { Backend, Problem } from '@nagumo/core';
import { constant } from '@nagumo/equations';
import {
  constantData,
  maximumNorm,
  NodalLayout,
  nodalSystem,
  Random,
  Scope,
  uniformAxis,
  wallsOf,
} from '@nagumo/numerics/internal';

/** What the initial state says of where to search. Each list has an entry for each field. */
export interface Anchor {
  /** The mean of the initial state; where a wall fixes the field's value, that value. */
  readonly centre: readonly number[];
  /** A typical size, never 0. */
  readonly scales: readonly number[];
}

export function anchorOf(problem: Problem, backend: Backend): Anchor {
  const grid = { axes: problem.axes.map((axis) => uniformAxis(axis, 'centres')) };
  const layout = new NodalLayout(problem, grid, new Scope(backend, problem.parameters));
  const state = layout.createState();
  nodalSystem(layout, { interpolant: () => [] }).initialise(state);
  const inside = backend.allocate(layout.cells);
  const formula = layout.atNodes(problem.mask ?? constant(1));
  layout.scope.compile(layout.shape, [{ to: inside, formula }])(problem.time.start, state);

  const values = problem.fields.map((_, field) =>
    layout.part(state, field).filter((_, node) => inside[node] !== 0),
  );
  const centre = wallsOf(problem).map((walls, field) => {
    const fixed = walls.flat().find((wall) => wall?.kind === 'value');
    const mean = values[field].reduce((sum, value) => sum + value, 0) / values[field].length;
    return (fixed && constantData(problem, fixed)) ?? mean;
  });
  const scales = values.map((field) => maximumNorm(field) || 1);
  return { centre, scales };
}

const DECADES = 3;

/**
 * The centre, the origin, and then random states that stray ever further from the initial sizes, or
 * from 1 in case those are only a small disturbance. Every third has random signs. Two remote ones
 * come last, for the outermost roots.
 */
export function spreadOfStarts({ centre, scales }: Anchor, count: number): number[][] {
  const random = new Random(1);
  const scattered = Array.from({ length: count }, (_, index) => {
    const decades = (DECADES * (index + 1)) / count;
    return scales.map((scale, field) => {
      const size = (index % 4 === 3 ? 1 : scale) * 10 ** (decades * (2 * random.uniform() - 1));
      const isNegative = index % 3 === 2 ? random.uniform() < 0.5 : centre[field] < -0.1 * scale;
      return isNegative ? -size : size;
    });
  });
  const remote = [1e4, -1e4].map((factor) => scales.map((scale) => factor * scale));
  return [[...centre], centre.map(() => 0), ...scattered, ...remote];
}
