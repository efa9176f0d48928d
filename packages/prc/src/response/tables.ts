// From vectors of unknowns to what users see: values by field, in the fields' own units.
import type { Cycle } from '../cycle/cycle.js';

export type ByField<Value> = Readonly<Record<string, Value>>;

function byField<Value>({ dynamics }: Cycle, valueOf: (field: number) => Value): ByField<Value> {
  return Object.fromEntries(dynamics.problem.fields.map(({ name }, f) => [name, valueOf(f)]));
}

/** Lays Z out as a state. A node that a wall holds does not respond. */
export function spreadGradient(
  { dynamics, scales }: Cycle,
  gradient: Float64Array,
  into: Float64Array,
  offset = 0,
): Float64Array {
  const { entries } = dynamics.field;
  for (let i = 0; i < entries.length; i++) into[offset + entries[i]] = gradient[i] / scales[i];
  return into;
}

/** Lays the fields' values out as a state. */
export function spreadState(
  { dynamics: { field } }: Cycle,
  x: Float64Array,
  into: Float64Array,
  offset = 0,
): Float64Array {
  const state = field.stateOf(x);
  for (let i = 0; i < state.length; i++) into[offset + i] = state[i] + field.offsets[i];
  return into;
}

function sumOverNodes(state: Float64Array, field: number, cells: number): number {
  let sum = 0;
  for (let node = 0; node < cells; node++) sum += state[field * cells + node];
  return sum;
}

export function gradientTable(
  cycle: Cycle,
  gradients: readonly Float64Array[],
): { values: ByField<number[]>; atNodes?: ByField<Float64Array[]> } {
  const { cells, system } = cycle.dynamics.field;
  const states = gradients.map((z) => spreadGradient(cycle, z, new Float64Array(system.size)));
  const values = byField(cycle, (f) => states.map((state) => sumOverNodes(state, f, cells)));
  if (cells === 1) return { values };
  return {
    values,
    atNodes: byField(cycle, (f) => states.map((state) => state.slice(f * cells, (f + 1) * cells))),
  };
}

/** On a grid, the means over the nodes. */
export function stateTable(cycle: Cycle, times: readonly number[]): ByField<number[]> {
  const { cells, system } = cycle.dynamics.field;
  const states = times.map((t) =>
    spreadState(cycle, cycle.orbit.path.at(t), new Float64Array(system.size)),
  );
  return byField(cycle, (f) => states.map((state) => sumOverNodes(state, f, cells) / cells));
}
