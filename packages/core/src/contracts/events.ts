import { defineCapability } from '../resolver/capability.js';

/** A problem's events on a grid. There is a trigger for each event at each node, event after event. */
export interface Triggers {
  readonly count: number;
  /** A value for each trigger that is positive where its condition holds, and smooth if it can be. */
  measure(t: number, state: Float64Array, values: Float64Array): void;
  /** Applies one event's resets to the state, at these nodes. */
  reset(event: number, nodes: readonly number[], t: number, state: Float64Array): void;
}

export const triggers = defineCapability<Triggers>(
  'triggers',
  'conditions and resets at the nodes',
);
