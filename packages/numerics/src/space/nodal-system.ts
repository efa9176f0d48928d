import type { System } from '@nagumo/core';
import { breakpointFinder } from '../time/breakpoints.js';
import { denseStrides } from './grid.js';
import { initialiser } from './initial-state.js';
import type { NodalLayout } from './nodal-layout.js';

/** The value at a point of an axis, as a weighted sum over some of its nodes. */
export type Interpolant = readonly { readonly node: number; readonly weight: number }[];

/** The tensor product of one interpolant for each axis. */
function interpolate(
  values: Float64Array,
  interpolants: readonly Interpolant[],
  strides: readonly number[],
  axis = interpolants.length - 1,
  offset = 0,
): number {
  if (axis < 0) return values[offset];
  let sum = 0;
  for (const { node, weight } of interpolants[axis]) {
    sum +=
      weight * interpolate(values, interpolants, strides, axis - 1, offset + node * strides[axis]);
  }
  return sum;
}

export interface NodalSystemParts {
  interpolant(field: number, axis: number, position: number): Interpolant;
  /** Where a state does not hold every node's value as it is: the state that does. */
  complete?(t: number, state: Float64Array): Float64Array;
}

/** What all spaces whose unknowns are values at nodes have in common. */
export function nodalSystem(layout: NodalLayout, parts: NodalSystemParts): System {
  const { problem, grid, size } = layout;
  const strides = denseStrides(layout.shape);
  const interpolants = problem.probes.map((point) =>
    problem.fields.map((_, field) => point.map((x, axis) => parts.interpolant(field, axis, x))),
  );
  const byField = <Value>(valueOf: (field: number) => Value): Record<string, Value> =>
    Object.fromEntries(problem.fields.map(({ name }, field) => [name, valueOf(field)]));

  return {
    grid,
    size,
    createState: () => layout.createState(),
    initialise: initialiser(layout),
    observe(t, state) {
      const values = parts.complete?.(t, state) ?? state;
      return {
        fields: byField((field) => layout.part(values, field).slice()),
        probes: interpolants.map((probe) =>
          byField((field) => interpolate(layout.part(values, field), probe[field], strides)),
        ),
      };
    },
    nextBreakpoint: breakpointFinder(problem),
  };
}
