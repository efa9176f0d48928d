import type { LineMap } from '@nagumo/core';
import type { Interpolant } from '../space/interpolation.js';

/**
 * A way to differentiate along one axis. Between walls, the first and the last node lie exactly on
 * them, and the maps know no conditions: those settle the values at these two nodes.
 */
export interface AxisScheme {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** From the values at the nodes to a derivative there. */
  derivative(order: 1 | 2): LineMap;
  interpolant(position: number): Interpolant;
}

/** What is known of a scheme before it is built. */
export interface AxisEstimate {
  readonly nodes: number;
  /** The root of the spectral radius of the second derivative, with the walls' conditions. */
  readonly wavenumber: number;
  /** For one derivative, in passes that add one state to another. */
  readonly work: number;
  /** Doubles that one derivative's map takes. */
  readonly storage: number;
}

/** The work of a product with a full matrix along an axis of so many nodes. */
export const denseWork = (nodes: number): number => 3 + 0.35 * nodes;

/** The work of a sparse map with so many terms for each node. */
export const sparseWork = (terms: number): number => 3 + 0.8 * terms;
