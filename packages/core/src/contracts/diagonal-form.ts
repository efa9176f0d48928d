import { defineCapability } from '../resolver/capability.js';

/**
 * A part of a modal vector on which L acts as one small real matrix for each mode. The matrix is
 * 1×1 for plain diffusion; it is larger where L couples fields, or real and imaginary parts.
 */
export interface ModeBlock {
  readonly modes: number;
  readonly width: number;
  /** Entry (i, j) for mode k stands at (i·width + j)·modes + k. */
  readonly matrices: Float64Array;
  /**
   * Each group lists where its `width` components, of `modes` entries each, start in a modal
   * vector. Groups share the matrices, as real and imaginary parts do under a real symbol.
   */
  readonly groups: readonly (readonly number[])[];
}

/** The system as v′ = Lv + N(t, v), in a basis where L does not couple modes. */
export interface DiagonalForm {
  /** The length of a modal vector, which comes from the backend's `allocate`. */
  readonly size: number;
  /** Together they cover a modal vector once. */
  readonly blocks: readonly ModeBlock[];
  /** Both are linear, and leave their input as it is. */
  toModes(state: Float64Array, modes: Float64Array): void;
  fromModes(modes: Float64Array, state: Float64Array): void;
  /** N(t, v). `rate` must not be `modes`. */
  rest(t: number, modes: Float64Array, rate: Float64Array): void;
}

export const diagonalForm = defineCapability<DiagonalForm>(
  'diagonal-form',
  'a basis in which the linear part is diagonal',
);
