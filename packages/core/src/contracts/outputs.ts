import { defineCapability } from '../resolver/capability.js';
import type { Snapshot } from './space.js';

/** A problem's outputs on a grid. */
export interface Outputs {
  /** The snapshot of this state, with the outputs added on the grid and at the probes. */
  addTo(snapshot: Snapshot, t: number, state: Float64Array): Snapshot;
}

export const outputs = defineCapability<Outputs>('outputs', 'derived outputs at the nodes');
