import type { Snapshot, System } from '@nagumo/core';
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

function byField<Value>(
  { problem }: NodalLayout,
  valueOf: (field: number) => Value,
): Record<string, Value> {
  return Object.fromEntries(problem.fields.map(({ name }, field) => [name, valueOf(field)]));
}

/** The fields at the problem's probes, from values that are laid out as a state. */
export function nodalProbes(
  layout: NodalLayout,
  interpolant: NodalSystemParts['interpolant'],
): (values: Float64Array) => Snapshot['probes'] {
  const { probes, fields } = layout.problem;
  const strides = denseStrides(layout.shape);
  const interpolants = probes.map((point) =>
    fields.map((_, field) => point.map((x, axis) => interpolant(field, axis, x))),
  );
  return (values) =>
    interpolants.map((probe) =>
      byField(layout, (field) => interpolate(layout.part(values, field), probe[field], strides)),
    );
}

/** What all spaces whose unknowns are values at nodes have in common. */
export function nodalSystem(layout: NodalLayout, parts: NodalSystemParts): System {
  const { problem, grid, size } = layout;
  const probesOf = nodalProbes(layout, (field, axis, x) => parts.interpolant(field, axis, x));

  return {
    grid,
    size,
    createState: () => layout.createState(),
    initialise: initialiser(layout),
    observe(t, state, borrow) {
      const values = parts.complete?.(t, state) ?? state;
      const fields = byField(layout, (field) => {
        const part = layout.part(values, field);
        return borrow ? part : part.slice();
      });
      return { fields, probes: probesOf(values) };
    },
    nextBreakpoint: breakpointFinder(problem),
  };
}
