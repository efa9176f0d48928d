import { defineCapability } from '../resolver/capability.js';
import type { Point3, Surface } from './data.js';
import type { Problem } from './problem.js';

export type VortexShape =
  | { readonly kind: 'knot'; readonly name: string }
  | { readonly kind: 'torus'; readonly turns: readonly [number, number] }
  | { readonly kind: 'points'; readonly curves: readonly (readonly Point3[])[] }
  | { readonly kind: 'surface'; readonly surface: Surface };

/**
 * A knot or link, and the phase that winds once about it. In formulas, the phase and the distance
 * are data of those names, without values as yet.
 */
export interface Vortex {
  /** Of the phase. */
  readonly name: string;
  /** The name of the distance from the curve, if formulas use it. */
  readonly distance?: string;
  readonly shape: VortexShape;
  readonly scale?: number;
  /** The share of the box to fill; with three, of each axis. */
  readonly fit?: readonly number[];
  readonly centre?: Point3;
  readonly mirror?: boolean;
  readonly reverse?: boolean;
  readonly segments?: number;
  readonly method?: string;
  readonly wavelength?: number;
}

/** The same problem without `vortices`: its formulas compute their phases. */
export const vortexPhase = defineCapability<Problem>('vortex-phase', 'the phase about a vortex');
