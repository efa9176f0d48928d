import type { Snapshot, System } from '@nagumo/core';
import { breakpointFinder } from '../time/breakpoints.js';
import { initialiser } from './initial-state.js';
import { interpolatorAt, type Interpolant } from './interpolation.js';
import type { NodalLayout } from './nodal-layout.js';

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
  const interpolators = fields.map((_, field) =>
    interpolatorAt(probes, layout.shape, (axis, x) => interpolant(field, axis, x)),
  );
  return (values) => {
    const probed = interpolators.map((interpolate, field) =>
      interpolate(layout.part(values, field)),
    );
    return probes.map((_, probe) => byField(layout, (field) => probed[field][probe]));
  };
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
